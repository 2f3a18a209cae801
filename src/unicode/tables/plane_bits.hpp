#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "unicode/char_set.hpp"

namespace bsgrep::unicode {

/// One bit for each code point of the basic plane. Filled by the compiler.
class PlaneBits {
 public:
  static constexpr Char size = 0x10000;

  static constexpr PlaneBits of(std::span<const CharRange> ranges) {
    PlaneBits bits;
    for (const CharRange range : ranges) bits.add(range);
    return bits;
  }

  constexpr void add(CharRange range) {
    for (Char c = range.first; c <= range.last && c < size;) {
      const Char count = std::min<Char>(64 - c % 64, range.last - c + 1);
      words_[c / 64] |= ~std::uint64_t{0} >> (64 - count) << c % 64;
      c += count;
    }
  }
  [[nodiscard]] constexpr bool has(Char c) const { return (words_[c / 64] >> c % 64 & 1) != 0; }

 private:
  std::array<std::uint64_t, size / 64> words_{};
};

}  // namespace bsgrep::unicode
