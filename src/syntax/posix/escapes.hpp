#pragma once

#include <optional>

#include "syntax/cursor.hpp"
#include "syntax/posix/token.hpp"

namespace bsgrep::syntax {

/// Takes one of the escapes that Escapes::modern adds, if they are on and one comes next. They
/// mean the same inside brackets and outside.
std::optional<SetItem> take_modern_escape(Cursor& cursor);

}  // namespace bsgrep::syntax
