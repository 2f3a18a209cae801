#pragma once

#include "syntax/ast.hpp"
#include "syntax/cursor.hpp"
#include "syntax/frame.hpp"
#include "syntax/options.hpp"

namespace bsgrep::syntax {

/// The dialect of the patterns in a syntax, unless one of them calls for another.
Dialect usual_dialect(const Options& options);

/// The options with the cases and spellings that their syntax has.
Options adapted_to_syntax(Options options);

/// Parses one pattern. Its options are adapted, and its case is not `smart`. Throws Error.
Ast parse(Cursor pattern, Frame frame);

}  // namespace bsgrep::syntax
