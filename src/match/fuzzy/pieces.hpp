#pragma once

#include <cstdint>

#include "syntax/tree.hpp"

namespace bsgrep::match {

/// Adds to `tree` an expression that has an exact match in every text that is within `errors` of a
/// match of `root`. Of any k + 1 pieces of a match, k errors leave one as it is; these are the
/// pieces that should be the rarest.
syntax::NodeId unchanged_pieces(syntax::Tree& tree, syntax::NodeId root, std::uint32_t errors);

}  // namespace bsgrep::match
