#include "match/line_format.hpp"

#include <algorithm>
#include <cstring>

#include "simd/prefetch.hpp"

namespace bsgrep::match {

std::size_t LineFormat::line_begin(std::string_view block, std::size_t offset) const {
  if (offset == 0) return 0;
  const auto* found = static_cast<const char*>(memrchr(block.data(), terminator, offset));
  return found == nullptr ? 0 : static_cast<std::size_t>(found - block.data()) + 1;
}

std::size_t LineFormat::line_end(std::string_view block, std::size_t offset) const {
  return std::min(block.find(terminator, offset), block.size());
}

std::string_view LineFormat::first_lines(std::string_view block, std::size_t size) const {
  // A little more is cheaper than a small remainder.
  const std::size_t cut = block.size() <= size + size / 4 ? block.size() : line_begin(block, size);
  if (cut == 0) return block.substr(0, line_end(block, size) + 1);
  // The next cut lies beyond what the processor fetches of its own accord.
  simd::prefetch(block.data(), cut + size - 1);
  simd::prefetch(block.data(), cut + size - 1 - simd::cache_line);
  return block.substr(0, cut);
}

}  // namespace bsgrep::match
