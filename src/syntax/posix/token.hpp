#pragma once

#include <cstdint>
#include <string_view>

#include "syntax/assertion.hpp"
#include "syntax/set_expression.hpp"
#include "syntax/tree.hpp"
#include "unicode/char_set.hpp"

namespace bsgrep::syntax {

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
