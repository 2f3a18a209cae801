#pragma once

#include "automata/dfa.hpp"

namespace bsgrep::automata {

/// Numbers the states in the order that a breadth-first walk meets them, so that the minimal DFAs
/// of equal languages are equal. Unreachable states are dropped.
Dfa renumber(const Dfa& dfa);

}  // namespace bsgrep::automata
