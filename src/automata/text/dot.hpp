#pragma once

#include <iosfwd>

#include "automata/nfa.hpp"

namespace bsgrep::automata {

/// Graphviz source, with the states named as in the text form. The automaton must be free of
/// assertions.
void write_dot(std::ostream& out, const Nfa& nfa);

}  // namespace bsgrep::automata
