#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "unicode/char_set.hpp"

// The rows of the generated tables. None holds a pointer, which would be relocated at start-up.
namespace bsgrep::unicode::tables {

struct CasePair {
  Char small;
  Char capital;
};

struct Property {
  std::array<char, 24> name;  ///< in lower case and without underscores
  std::uint16_t first_range;
  std::uint16_t range_count;
};

/// A base letter and its marks in canonical order, padded with zeros.
using Parts = std::array<Char, 4>;

struct Accented {
  Char letter;
  Parts parts;
};

struct Mark {
  Char mark;
  std::uint8_t combining_class;
};

}  // namespace bsgrep::unicode::tables
