#pragma once

#include "automata/dfa.hpp"

namespace bsgrep::automata {

/// Whether the product accepts a word, given whether each factor does.
using Connective = bool (*)(bool in_first, bool in_second);

/// Runs two DFAs over one alphabet side by side. Throws TooLarge.
Dfa product(const Dfa& first, const Dfa& second, Connective connective);

Dfa complement(Dfa dfa);

}  // namespace bsgrep::automata
