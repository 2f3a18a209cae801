#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>

namespace bsgrep::simd {

using ByteSet = std::bitset<256>;

/// The bytes from `first` to `last`.
ByteSet byte_range(std::uint8_t first, std::uint8_t last);

template <class Visit>
void for_each_byte(const ByteSet& set, Visit visit) {
  const ByteSet low_word(~std::uint64_t{0});
  for (unsigned base = 0; base < set.size(); base += 64) {
    for (auto word = (set >> base & low_word).to_ullong(); word != 0; word &= word - 1) {
      visit(static_cast<std::uint8_t>(base + static_cast<unsigned>(__builtin_ctzll(word))));
    }
  }
}

/// What one shuffle looks up by half a byte.
using NibbleTable = std::array<std::uint8_t, 16>;

/// The bytes for which `(byte | ignored_bits) == value`: a single one, or a letter in both cases.
struct Comparison {
  std::uint8_t ignored_bits = 0;
  std::uint8_t value = 0;

  static std::optional<Comparison> of(const ByteSet& set);

  friend bool operator==(Comparison, Comparison) = default;
};

/// A set of bytes, in the form that vector code tests soonest.
struct ByteClass {
  enum class Test : std::uint8_t { comparison, range, ascii_table, full_table };

  explicit ByteClass(const ByteSet& set);

  Test test = Test::full_table;
  /// Whether the class is what the test rejects.
  bool inverted = false;
  Comparison comparison;
  std::uint8_t range_first = 0;
  std::uint8_t range_size = 0;
  /// By low nibble, a bit for each high nibble: 0 to 7, and 8 to 15.
  NibbleTable ascii_rows{};
  NibbleTable upper_rows{};
};

}  // namespace bsgrep::simd
