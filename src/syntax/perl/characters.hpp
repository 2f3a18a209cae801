#pragma once

#include <optional>

#include "syntax/perl/reader.hpp"
#include "syntax/set_expression.hpp"

// The parts of Perl syntax that stand for one character.
namespace bsgrep::syntax::perl {

/// After a backslash: takes an escape such as `t`, `x41` or `.`, if one comes next. Digits are read
/// as an octal code.
std::optional<unicode::Char> take_escaped_character(Reader& reader);

/// After a backslash: takes a class such as `d`, `H` or `p{Lu}`, if one comes next.
std::optional<SetItem> take_escaped_class(Reader& reader);

/// After the opening bracket: takes the rest of a bracket expression.
SetExpression take_bracket(Reader& reader);

}  // namespace bsgrep::syntax::perl
