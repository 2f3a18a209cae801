#include "output/lines/windows.hpp"

#include "unicode/properties.hpp"

namespace bsgrep::output {

match::Span window_around(std::string_view line, match::Span match, std::size_t width,
                          unicode::Encoding encoding) {
  // A pattern of stray bytes can match in the middle of a character.
  std::size_t begin = match.begin;
  while (!unicode::is_char_boundary(line, begin, encoding)) --begin;
  std::size_t end = begin;

  std::size_t spare = width;
  const auto grow_right = [&](std::size_t bound) {
    for (; spare > 0 && end < bound; --spare) {
      end += unicode::decode_first(line.substr(end), encoding).length;
    }
  };
  const auto grow_left = [&](std::size_t to_leave) {
    for (; spare > to_leave && begin > 0; --spare) {
      begin -= unicode::decode_last(line.substr(0, begin), encoding).length;
    }
  };
  grow_right(match.end);
  grow_left(spare - spare / 2);
  grow_right(line.size());
  grow_left(0);
  return {begin, end};
}

std::size_t size_of_first(std::string_view text, std::size_t count) {
  constexpr unicode::Char joiner = 0x200D;
  const auto is_mark = [](unicode::Char c) {
    static const unicode::CharSet marks = *unicode::find_category_or_script("M");
    constexpr unicode::CharRange skin_tones{0x1F3FB, 0x1F3FF};
    return marks.contains(c) || unicode::contains({&skin_tones, 1}, c);
  };
  const auto is_symbol = [](unicode::Char c) {
    static const unicode::CharSet symbols = *unicode::find_category_or_script("So");
    return symbols.contains(c);
  };
  std::size_t size = 0;
  for (unicode::Char first = 0, last = 0; size < text.size();) {
    const unicode::Decoded next = unicode::decode_first(text.substr(size));
    const bool joins_symbols = last == joiner && is_symbol(first) && is_symbol(next.value);
    const bool goes_on =
        next.value < 0x80
            ? next.value == '\n' && last == '\r'
            : last >= ' ' && (joins_symbols || next.value == joiner || is_mark(next.value));
    if (!goes_on && count-- == 0) break;
    if (!goes_on) first = next.value;
    size += next.length;
    last = next.value;
  }
  return size;
}

}  // namespace bsgrep::output
