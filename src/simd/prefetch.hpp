#pragma once

#include <cstddef>
#include <cstdint>

namespace bsgrep::simd {

/// How far ahead the first pass over a text asks for it.
constexpr std::size_t prefetch_distance = 4096;

constexpr std::size_t cache_line = 64;

/// The bytes before the next cache line begins. Loads that straddle none are twice as quick.
inline std::size_t gap_to_cache_line(const char* text) {
  return -reinterpret_cast<std::uintptr_t>(text) % cache_line;
}

/// Asks for memory that will be read soon. It may lie outside the text: a prefetch never faults.
inline void prefetch(const char* text, std::size_t offset) {
  const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(text) + offset;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): a pointer may not leave its array
  __builtin_prefetch(reinterpret_cast<const char*>(address));
}

}  // namespace bsgrep::simd
