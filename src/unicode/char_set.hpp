#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace bsgrep::unicode {

/// One character of a text: a byte value in a single-byte locale; in UTF-8 a code point, or a
/// stray byte that belongs to no valid sequence.
using Char = char32_t;

constexpr Char last_code_point = 0x10FFFF;

constexpr Char stray_byte(std::uint8_t byte) { return last_code_point + 1 + byte; }
constexpr bool is_stray_byte(Char c) { return c > last_code_point; }

/// Both ends are included.
struct CharRange {
  Char first;
  Char last;

  friend auto operator<=>(const CharRange&, const CharRange&) = default;
};

/// Whether one of the sorted `ranges` holds `c`.
bool contains(std::span<const CharRange> ranges, Char c);

/// A set of characters, held as sorted ranges that do not touch.
class CharSet {
 public:
  CharSet() = default;
  explicit CharSet(Char only) : CharSet(only, only) {}
  CharSet(Char first, Char last) : ranges_{{first, last}} {}
  /// The ranges may come in any order and overlap.
  explicit CharSet(std::vector<CharRange> ranges);
  static CharSet of(std::span<const CharRange> ranges) {
    return CharSet(std::vector(ranges.begin(), ranges.end()));
  }

  [[nodiscard]] std::span<const CharRange> ranges() const { return ranges_; }
  [[nodiscard]] bool empty() const { return ranges_.empty(); }
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] bool contains(Char c) const { return unicode::contains(ranges_, c); }

  CharSet& operator|=(const CharSet& other) { return *this = *this | other; }
  friend CharSet operator|(const CharSet& a, const CharSet& b);
  friend CharSet operator&(const CharSet& a, const CharSet& b);
  friend CharSet operator-(const CharSet& a, const CharSet& b);
  friend auto operator<=>(const CharSet&, const CharSet&) = default;

 private:
  std::vector<CharRange> ranges_;
};

}  // namespace bsgrep::unicode
