#include "simd/byte_class.hpp"

#include <algorithm>
#include <bit>

namespace bsgrep::simd {
namespace {

/// Fills in the cheapest test that accepts just `set`.
void describe(const ByteSet& set, ByteClass& result) {
  std::uint8_t lowest = 0xFF;
  std::uint8_t highest = 0;
  result.ascii_rows = result.upper_rows = {};
  for_each_byte(set, [&](std::uint8_t byte) {
    lowest = std::min(lowest, byte);
    highest = byte;
    NibbleTable& rows = byte < 0x80 ? result.ascii_rows : result.upper_rows;
    rows[byte & 0xF] |= static_cast<std::uint8_t>(1 << (byte >> 4 & 7));
  });

  if (const std::optional<Comparison> comparison = Comparison::of(set)) {
    result.test = ByteClass::Test::comparison;
    result.comparison = *comparison;
  } else if (set == byte_range(lowest, highest)) {
    result.test = ByteClass::Test::range;
    result.range_first = lowest;
    result.range_size = static_cast<std::uint8_t>(set.count());
  } else {
    result.test = highest < 0x80 ? ByteClass::Test::ascii_table : ByteClass::Test::full_table;
  }
}

}  // namespace

ByteSet byte_range(std::uint8_t first, std::uint8_t last) {
  return ByteSet().set() << first & ByteSet().set() >> (0xFF - last);
}

std::optional<Comparison> Comparison::of(const ByteSet& set) {
  std::uint8_t in_any = 0;
  std::uint8_t in_all = 0xFF;
  for_each_byte(set, [&](std::uint8_t byte) {
    in_any |= byte;
    in_all &= byte;
  });
  const auto varying = static_cast<std::uint8_t>(in_any ^ in_all);
  if (set.count() != std::size_t{1} << std::popcount(varying)) return std::nullopt;
  return Comparison{.ignored_bits = varying, .value = in_any};
}

ByteClass::ByteClass(const ByteSet& set) {
  ByteClass opposite = *this;
  describe(set, *this);
  describe(~set, opposite);
  opposite.inverted = true;
  if (opposite.test < test) *this = opposite;
}

}  // namespace bsgrep::simd
