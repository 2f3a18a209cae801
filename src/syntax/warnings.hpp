#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "syntax/cursor.hpp"
#include "syntax/token.hpp"

namespace bsgrep::syntax {

/// For an escaped character that means nothing but itself.
Diagnostic stray_backslash_warning(const Cursor& cursor, const Token& escaped);

/// For a repeat operator with no character before it.
Diagnostic leading_repeat_warning(const Cursor& cursor, const Token& repeat);

/// For `[\w.]` and the like, which other tools read as a class.
std::optional<Diagnostic> shorthand_in_brackets_warning(const Cursor& cursor,
                                                        std::string_view bracket);

/// For a pattern that spells a newline outside brackets.
std::optional<Diagnostic> newline_warning(const Cursor& cursor, std::span<const Token> tokens);

}  // namespace bsgrep::syntax
