#pragma once

#include <cstddef>
#include <cstring>
#include <string_view>

namespace bsgrep::search {

/// Just past the line that holds `offset`.
inline std::size_t next_line(std::string_view text, std::size_t offset, char terminator) {
  const std::size_t end = text.find(terminator, offset);
  return end == std::string_view::npos ? text.size() : end + 1;
}

/// The start of the line that holds `offset`, looking back no further than `floor`.
inline std::size_t line_start(std::string_view text, std::size_t floor, std::size_t offset,
                              char terminator) {
  if (offset <= floor) return floor;
  const void* found = memrchr(text.data() + floor, terminator, offset - floor);
  return found == nullptr ? floor : static_cast<const char*>(found) - text.data() + 1;
}

}  // namespace bsgrep::search
