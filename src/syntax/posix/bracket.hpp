#pragma once

#include <string_view>

#include "syntax/cursor.hpp"
#include "syntax/posix/token.hpp"

namespace bsgrep::syntax {

/// Takes the bracket expression that comes next. Throws Error.
SetExpression take_bracket(Cursor& cursor);

/// Whether a bracket expression looks like `[:space:]`, where `[[:space:]]` was meant.
bool is_bare_class(std::string_view text, const SetExpression& set);

}  // namespace bsgrep::syntax
