#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bsgrep::index {

using Word = std::uint64_t;
using Bits = std::vector<Word>;
constexpr std::size_t word_bits = 64;

constexpr std::size_t words_for(std::size_t bits) { return (bits + word_bits - 1) / word_bits; }
constexpr std::size_t bytes_for(std::size_t bits) { return (bits + 7) / 8; }

inline bool has_bit(const Bits& bits, std::size_t index) {
  return (bits[index / word_bits] >> index % word_bits & 1) != 0;
}

/// `count` bits from bit `first` on. Those past the end are zeros.
Bits bits_at(std::string_view bytes, std::size_t first, std::size_t count);

/// Columns of one height, a whole number of words, as rows that follow each other without a gap.
std::string as_rows(std::span<const Bits* const> columns);

/// The reverse.
std::vector<Bits> as_columns(std::string_view rows, std::size_t width, std::size_t height);

}  // namespace bsgrep::index
