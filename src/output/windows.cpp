#include "output/windows.hpp"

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

}  // namespace bsgrep::output
