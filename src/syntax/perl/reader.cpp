#include "syntax/perl/reader.hpp"

#include <algorithm>
#include <charconv>

namespace bsgrep::syntax::perl {

void Reader::take_quote_marks() {
  while (cursor.sees("\\E") || (!quoting && cursor.sees("\\Q"))) {
    quoting = cursor.take_bytes(2) == "\\Q";
    beyond_posix |= quoting;
  }
}

unicode::Char Reader::take_character() {
  const unicode::Char c = cursor.take_character();
  if (unicode::is_stray_byte(c) && !is_friendly()) doubt();
  return c;
}

std::optional<std::uint32_t> Reader::take_number(std::uint32_t base, std::size_t most) {
  const std::string_view text = cursor.rest().substr(0, most);
  std::uint32_t number = ~0U;
  const char* const end =
      std::from_chars(text.begin(), text.end(), number, static_cast<int>(base)).ptr;
  if (cursor.take_bytes(end - text.begin()).empty()) return std::nullopt;
  return std::min<std::uint32_t>(number, 1U << 30);
}

std::string_view Reader::take_through(char end) {
  const std::string_view text = cursor.take_bytes(cursor.rest().find(end));
  if (cursor.take_bytes(1).empty()) doubt();
  return text;
}

}  // namespace bsgrep::syntax::perl
