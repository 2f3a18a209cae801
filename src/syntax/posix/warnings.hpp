#pragma once

#include <optional>
#include <string_view>

#include "syntax/cursor.hpp"
#include "syntax/posix/token.hpp"

namespace bsgrep::syntax {

/// For an escaped character that means nothing but itself.
Diagnostic stray_backslash_warning(const Cursor& cursor, const Token& escaped);

/// For a repeat operator with no character before it.
Diagnostic leading_repeat_warning(const Cursor& cursor, const Token& repeat);

/// For `[\w.]`, `[^\]]` and the like, where Perl reads an escape. The cursor is past the bracket.
std::optional<Diagnostic> escape_in_brackets_warning(const Cursor& cursor,
                                                     std::string_view bracket);

/// For `\b{start}` and its kin. The cursor is past the assertion.
std::optional<Diagnostic> named_boundary_warning(const Cursor& cursor, const Token& assertion);

}  // namespace bsgrep::syntax
