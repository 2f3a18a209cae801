#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace bsgrep::simd {

/// A byte for every run of four bytes, a gram. Grams with the same hash share it.
struct GramTable {
  static constexpr std::size_t gram_size = 4;
  /// The bits of each byte that count. Six tell the capitals of ASCII from all else in it, and let
  /// a wildcard stand for only 64 grams.
  static constexpr std::uint32_t kept_bits = 0x3F3F3F3F;
  static constexpr std::uint32_t multiplier = 0x9E3779B1;

  explicit GramTable(unsigned index_bits)
      : shift(32 - index_bits), entries(std::size_t{1} << index_bits) {}

  /// The first byte of a gram is its lowest.
  [[nodiscard]] std::uint32_t index_of(std::uint32_t gram) const {
    return (gram & kept_bits) * multiplier >> shift;
  }

  unsigned shift;
  std::vector<std::uint8_t> entries;
};

}  // namespace bsgrep::simd
