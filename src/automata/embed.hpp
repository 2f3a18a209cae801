#pragma once

#include "automata/dfa.hpp"
#include "automata/positions.hpp"

namespace bsgrep::automata {

/// Makes a DFA part of an expression: each of its edges becomes a position.
Summary embed(const Dfa& dfa, Positions::Builder& builder);

}  // namespace bsgrep::automata
