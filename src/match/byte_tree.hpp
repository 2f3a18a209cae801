#pragma once

#include "syntax/tree.hpp"

namespace bsgrep::match {

/// The same expression over the bytes of UTF-8, where a stray byte is also found inside a valid
/// character. `characters` must be free of word edges and set operators.
syntax::Tree byte_tree(const syntax::Tree& characters);

}  // namespace bsgrep::match
