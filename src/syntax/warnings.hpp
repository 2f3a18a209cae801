#pragma once

#include <string_view>

#include "syntax/cursor.hpp"
#include "syntax/token.hpp"

namespace bsgrep::syntax {

/// For an escaped character that means nothing but itself.
Diagnostic stray_backslash_warning(const Cursor& cursor, const Token& escaped);

/// For a repeat operator with no character before it.
Diagnostic leading_repeat_warning(const Cursor& cursor, const Token& repeat);

}  // namespace bsgrep::syntax
