#pragma once

#include <iosfwd>

#include "automata/alphabet.hpp"
#include "automata/language.hpp"

namespace bsgrep::automata {

/// The numbered expression, with nullable, first, last and follow. The positions of a set operator
/// or a stored automaton are the edges of its minimal DFA. Throws TooLarge.
void list_positions(std::ostream& out, const Language& language, const Alphabet& alphabet);

}  // namespace bsgrep::automata
