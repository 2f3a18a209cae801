#pragma once

#include <functional>

#include "automata/determinise.hpp"
#include "automata/dfa.hpp"
#include "syntax/tree.hpp"

namespace bsgrep::automata {

/// The product's verdict on a word, given each factor's.
using Connective = Tag (*)(Tag first, Tag second);

/// Runs two DFAs over one alphabet side by side. Throws TooLarge.
Dfa product(const Dfa& first, const Dfa& second, Connective connective, Allowance& allowance);

Dfa complement(Dfa dfa);

/// The minimal DFA of a node, for any surroundings. `construct` gives a DFA for each operand that
/// is not itself a set operator. Throws TooLarge.
Dfa apply_set_operators(const syntax::Tree& tree, syntax::NodeId id,
                        const std::function<Dfa(syntax::NodeId)>& construct, Allowance& allowance);

}  // namespace bsgrep::automata
