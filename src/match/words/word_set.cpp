#include "match/words/word_set.hpp"

#include <algorithm>
#include <array>

namespace bsgrep::match {
namespace {

constexpr std::array<std::size_t, 5> least_lengths{16, 8, 5, 3, 1};

bool is_one_word(std::string_view text, const unicode::Locale& locale) {
  for (const unicode::Encoding encoding = locale.encoding(); !text.empty();) {
    const unicode::Decoded c = unicode::decode_first(text, encoding);
    if (!locale.is_word(c.value)) return false;
    text.remove_prefix(c.length);
  }
  return true;
}

}  // namespace

WordSet::WordSet(const syntax::WordList& words, const Settings& settings)
    : settings_(settings), count_(words.size()) {
  if (settings.syntax.letter_case == syntax::Case::exact) {
    index(words);
    return;
  }
  const Folding& folding = folding_.emplace(settings.syntax.locale);
  syntax::WordList folded;
  std::string word;
  for (std::size_t i = 0; i < words.size(); ++i) {
    word.resize(words[i].size() * Folding::most_growth + Folding::slack);
    folded.add({word.data(), folding.fold(words[i], word.data(), nullptr)});
  }
  index(folded);
}

void WordSet::index(const syntax::WordList& words) {
  bool are_tokens = settings_.extent != Extent::anywhere;
  for (std::size_t i = 0; i < words.size(); ++i) {
    longest_ = std::max(longest_, words[i].size());
    if (settings_.extent == Extent::word) {
      are_tokens = are_tokens && is_one_word(words[i], settings_.syntax.locale);
    }
  }
  if (are_tokens) {
    tokens_.emplace(words);
  } else {
    sort_into_tiers(words);
  }
}

void WordSet::sort_into_tiers(const syntax::WordList& words) {
  std::array<std::vector<std::uint32_t>, least_lengths.size()> by_length;
  for (std::uint32_t i = 0; i < words.size(); ++i) {
    if (words[i].find(settings_.lines.terminator) != std::string_view::npos) continue;
    std::size_t tier = 0;
    while (words[i].size() < least_lengths[tier]) ++tier;
    by_length[tier].push_back(i);
  }

  // Each tier is a pass over the text, which only words that would swamp the next one are worth.
  constexpr std::size_t swamping = 8;
  std::vector<std::uint32_t> members;
  for (const std::vector<std::uint32_t>& shorter : by_length) {
    if (shorter.empty()) continue;
    if (members.size() > std::max<std::size_t>(1000, swamping * shorter.size()) ||
        (!members.empty() && words[shorter.front()].size() < least_lengths[2])) {
      tiers_.emplace_back(words, members);
      members.clear();
    }
    members.insert(members.end(), shorter.begin(), shorter.end());
  }
  if (!members.empty()) tiers_.emplace_back(words, members);
}

Cycles WordSet::floor() const {
  const Cycles runs = price::classification + 4 * price::stream_pass;
  return (price::classification + runs * static_cast<double>(tokens_ ? 2 : tiers_.size())) *
         simd::kernels_for(settings_.instruction_set).slowness / simd::word_bits;
}

std::string WordSet::describe() const {
  std::string text =
      "word set of " + std::to_string(count_) + (count_ == 1 ? " string" : " strings");
  text += tokens_ ? ", hashed whole" : ", hashed with stride";
  for (const Tier& tier : tiers_) text += ' ' + std::to_string(tier.stride());
  return text;
}

}  // namespace bsgrep::match
