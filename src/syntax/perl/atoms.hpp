#pragma once

#include "syntax/ast.hpp"
#include "syntax/frame.hpp"
#include "syntax/perl/groups.hpp"
#include "syntax/perl/reader.hpp"

namespace bsgrep::syntax::perl {

/// Takes all that can come next but a group: a character, a class, an anchor or a back-reference.
ast::Node take_atom(Reader& reader, Groups& groups, Frame frame);

}  // namespace bsgrep::syntax::perl
