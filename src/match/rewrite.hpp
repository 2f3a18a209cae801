#pragma once

#include "syntax/tree.hpp"

// Each function adds nodes to the tree, and returns the root of the new expression.
namespace bsgrep::match {

/// The same language with fewer positions: flat, with `b|c` as `[bc]`, with repeats of repeats
/// merged, with `(a?b?){9}` as `(a?b?){0,9}`, and with the beginnings that many choices share
/// written once.
syntax::NodeId simplify(syntax::Tree& tree, syntax::NodeId root);

/// An expression that is found in the same lines. Whatever a match may hold at its ends, but need
/// not, is dropped: `[A-Z]+_X.{0,80}` becomes `[A-Z]_X`.
syntax::NodeId trim_ends(syntax::Tree& tree, syntax::NodeId root);

}  // namespace bsgrep::match
