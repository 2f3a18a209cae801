#pragma once

#include "syntax/ast.hpp"
#include "syntax/cursor.hpp"
#include "syntax/frame.hpp"

namespace bsgrep::syntax {

struct PerlPattern {
  /// If anything in it is unknown or may be wrong, its root is ast::Opaque.
  Ast ast;
  /// Whether it has a construct that extended syntax lacks.
  bool is_beyond_posix;
};

/// Parses one pattern in the syntax of PCRE2 10.42, as pcre2pattern(3) describes it. `dialect` is
/// one of the three of Perl.
PerlPattern parse_perl(Cursor pattern, Dialect dialect, Frame frame);

}  // namespace bsgrep::syntax
