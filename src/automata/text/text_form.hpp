#pragma once

#include <cstddef>
#include <iosfwd>
#include <string>
#include <string_view>

#include "automata/nfa.hpp"
#include "unicode/char_set.hpp"

// The stored form of an automaton, which extends that of the Forlan toolset:
//   {states} A, B {start state} A {accepting states} B {transitions} A, 0 -> B; B, [^0] -> A | B
namespace bsgrep::automata {

/// Throws syntax::Error, also for an automaton past the limits.
Nfa read_text_form(std::string_view text);

/// Over a universe of ASCII letters and digits, each character gets a transition of its own, as in
/// Forlan. The automaton must be free of assertions.
void write_text_form(std::ostream& out, const Nfa& nfa, const unicode::CharSet& universe);

/// A to Z while they suffice for all `count` states, and otherwise <1>, <2> and so on.
std::string state_name(StateId state, std::size_t count);

}  // namespace bsgrep::automata
