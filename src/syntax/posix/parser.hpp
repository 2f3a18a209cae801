#pragma once

#include "syntax/ast.hpp"
#include "syntax/cursor.hpp"
#include "syntax/frame.hpp"

namespace bsgrep::syntax {

/// Parses one pattern in basic, extended or fixed syntax. Throws Error.
Ast parse_posix(Cursor pattern, Frame frame);

}  // namespace bsgrep::syntax
