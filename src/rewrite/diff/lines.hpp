#pragma once

#include <string_view>

namespace bsgrep::rewrite {

// To `patch`, a line ends with LF whatever the file's encoding is. The LF is part of it here.

inline std::string_view first_line(std::string_view lines) {
  const std::size_t end = lines.find('\n');
  return end == std::string_view::npos ? lines : lines.substr(0, end + 1);
}

inline std::string_view last_line(std::string_view lines) {
  return lines.size() < 2 ? lines : lines.substr(lines.rfind('\n', lines.size() - 2) + 1);
}

inline std::string_view take_first_line(std::string_view& lines) {
  const std::string_view line = first_line(lines);
  lines.remove_prefix(line.size());
  return line;
}

}  // namespace bsgrep::rewrite
