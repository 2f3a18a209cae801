#pragma once

#include "syntax/tree.hpp"

namespace bsgrep::syntax {

/// Adds to `bytes` the expression `root` of `characters`, spelled in the bytes of UTF-8. There a
/// stray byte is also found inside a valid character. It must be free of set operators.
NodeId add_as_bytes(const Tree& characters, NodeId root, Tree& bytes);

}  // namespace bsgrep::syntax
