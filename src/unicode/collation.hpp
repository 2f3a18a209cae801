#pragma once

#include <cstdint>
#include <optional>

#include "unicode/char_set.hpp"

namespace bsgrep::unicode {

/// The order in which a locale's definition lists the code points, which is what a range means to
/// the C library's regex. No function lists a range, and asking about every code point would take
/// longer than most searches, so this reads glibc's table.
class Collation {
 public:
  /// That of the C library's current locale, unless it orders by code.
  static std::optional<Collation> current();

  [[nodiscard]] std::optional<std::uint32_t> rank(Char code_point) const;
  [[nodiscard]] CharSet ranked(std::uint32_t first, std::uint32_t last) const;

 private:
  explicit Collation(const char* table) : table_(table) {}

  [[nodiscard]] std::uint32_t word(std::uint32_t offset, std::uint32_t index) const;
  /// The offset of the block of ranks that holds that of `code_point`, or 0.
  [[nodiscard]] std::uint32_t block_of(Char code_point) const;

  const char* table_;
};

}  // namespace bsgrep::unicode
