#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "syntax/assertion.hpp"
#include "syntax/tree.hpp"
#include "unicode/char_set.hpp"
#include "unicode/classes.hpp"

namespace bsgrep::syntax {

/// One entry of a bracket expression.
struct SetItem {
  enum class Kind : std::uint8_t {
    codes,        ///< the characters with the codes in `range`
    range,        ///< those between the ends of `range` in the locale's order
    equivalents,  ///< those that sort like the one in `range`
    named_class,
    property,  ///< the `code_points`
    not_property,
  };

  Kind kind;
  unicode::CharClass named{};
  unicode::CharRange range{};
  std::span<const unicode::CharRange> code_points;

  static SetItem character(unicode::Char c) { return {.kind = Kind::codes, .range = {c, c}}; }
  static SetItem of(unicode::CharClass named) {
    return {.kind = Kind::named_class, .named = named};
  }
};

/// A bracket expression, or a shorthand for one such as `.` or `\w`.
struct SetExpression {
  bool negated = false;
  std::vector<SetItem> items;
};

/// A piece of a pattern, the same for every syntax.
struct Token {
  enum class Kind : std::uint8_t {
    character,
    set,
    assertion,
    back_reference,
    repeat,
    open,
    open_unnumbered,
    close,
    alternate,
    intersect,
    complement,
  };

  Kind kind;
  std::uint8_t group = 0;  ///< of a back-reference
  Assertion assertion;
  unicode::Char character = 0;
  Bounds bounds;
  SetExpression set;
  std::string_view text;
};

/// Only so many groups can be referred to.
constexpr std::size_t max_group = 9;

}  // namespace bsgrep::syntax
