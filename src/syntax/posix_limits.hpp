#pragma once

#include <span>

#include "syntax/cursor.hpp"
#include "syntax/token.hpp"

namespace bsgrep::syntax {

/// Throws Error for a pattern on which the C library's regex would overflow its stack or never
/// return: one that is too large, or one like `(a*)(\1\1)*`, where it goes round in a circle of
/// back-references that match nothing.
void check_posix_limits(std::span<const Token> tokens, const Cursor& list);

}  // namespace bsgrep::syntax
