#include "match/line_format.hpp"

#include "simd/prefetch.hpp"

namespace bsgrep::match {

std::string_view LineFormat::first_lines(std::string_view block, std::size_t size) const {
  // A little more is cheaper than a small remainder.
  const std::size_t cut = block.size() <= size + size / 4 ? block.size() : line_begin(block, size);
  if (cut == 0) return block.substr(0, next_line(block, size));
  // The next cut lies beyond what the processor fetches of its own accord.
  simd::prefetch(block.data(), cut + size - 1);
  simd::prefetch(block.data(), cut + size - 1 - simd::cache_line);
  return block.substr(0, cut);
}

}  // namespace bsgrep::match
