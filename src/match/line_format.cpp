#include "match/line_format.hpp"

#include <algorithm>
#include <cstring>

namespace bsgrep::match {

std::size_t LineFormat::line_begin(std::string_view block, std::size_t offset) const {
  if (offset == 0) return 0;
  const auto* found = static_cast<const char*>(memrchr(block.data(), terminator, offset));
  return found == nullptr ? 0 : static_cast<std::size_t>(found - block.data()) + 1;
}

std::size_t LineFormat::line_end(std::string_view block, std::size_t offset) const {
  return std::min(block.find(terminator, offset), block.size());
}

}  // namespace bsgrep::match
