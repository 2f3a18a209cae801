#include "match/words/shadowed.hpp"

#include <algorithm>
#include <string>
#include <unordered_set>
#include <vector>

namespace bsgrep::match {

syntax::WordList without_shadowed(const syntax::WordList& words, const Settings& settings) {
  const unicode::Locale& locale = settings.syntax.locale;
  const bool folds = settings.syntax.letter_case == syntax::Case::ignore;
  bool is_one_length = !folds;
  for (std::size_t i = 1; i < words.size(); ++i) {
    is_one_length &= words[i].size() == words[0].size();
  }
  if (is_one_length || settings.extent == Extent::line) return words;

  syntax::WordList kept;
  std::unordered_set<std::string> earlier;
  std::vector<bool> is_a_length;
  for (std::size_t i = 0; i < words.size(); ++i) {
    std::string folded;
    std::string_view rest = words[i];
    while (!rest.empty()) {
      const auto [c, length] = unicode::decode_first(rest, locale.encoding());
      const bool may_end = settings.extent != Extent::word || !locale.is_word(c);
      if (may_end && folded.size() < is_a_length.size() && is_a_length[folded.size()] &&
          earlier.contains(folded)) {
        break;
      }
      unicode::append_encoded(folded, folds ? locale.fold(c) : c, locale.encoding());
      rest.remove_prefix(length);
    }
    if (!rest.empty()) continue;
    kept.add(words[i]);
    is_a_length.resize(std::max(is_a_length.size(), folded.size() + 1));
    is_a_length[folded.size()] = true;
    earlier.insert(std::move(folded));
  }
  return kept;
}

}  // namespace bsgrep::match
