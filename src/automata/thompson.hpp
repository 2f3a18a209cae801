#pragma once

#include "automata/nfa.hpp"
#include "syntax/tree.hpp"
#include "unicode/char_set.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::automata {

/// Thompson's NFA for an expression. It shares nothing with the followpos construction, so that
/// each can check the other. A complement is taken within `universe`. Throws TooLarge.
Nfa thompson(const syntax::Tree& tree, syntax::NodeId expression, const unicode::CharSet& universe,
             const unicode::Locale& locale);

}  // namespace bsgrep::automata
