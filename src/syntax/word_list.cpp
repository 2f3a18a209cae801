#include "syntax/word_list.hpp"

#include <algorithm>

namespace bsgrep::syntax {

void WordList::add_lines(std::string_view text) {
  const auto count = static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
  auto end = static_cast<std::uint32_t>(bytes_.size());
  bytes_.resize(end + text.size());
  bounds_.resize(bounds_.size() + count);
  char* const bytes = bytes_.data();
  std::uint32_t* bound = bounds_.data() + bounds_.size() - count;
  // Without a branch: where words end is what a processor cannot predict.
  for (const char byte : text) {
    const auto ends_word = static_cast<std::uint32_t>(byte == '\n');
    bytes[end] = byte;
    *bound = end;
    end += 1 - ends_word;
    bound += ends_word;
  }
  bytes_.resize(end);
}

}  // namespace bsgrep::syntax
