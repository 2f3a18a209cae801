#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/dfa.hpp"
#include "automata/nfa.hpp"
#include "automata/stepper.hpp"
#include "syntax/tree.hpp"
#include "unicode/char_set.hpp"

namespace bsgrep::automata {

/// A set of whole Unicode words: the root of an expression, or a stored automaton.
using Language = std::variant<syntax::Tree, Nfa>;

/// The two routes to the minimal DFA are thompson, subset, minimal and followpos, minimal.
enum class Stage : std::uint8_t { thompson, subset, followpos, minimal };

/// The classes of characters that a language is written with.
std::span<const unicode::CharSet> classes_of(const Language& language);

// All that follow throw TooLarge.

/// One alphabet for automata that are to be compared or combined.
Alphabet common_alphabet(std::span<const Language* const> languages,
                         const unicode::CharSet& universe);

/// The renumbered DFA of any stage but the first. A stored automaton has no positions, so its
/// followpos stage is its subset stage.
Dfa dfa_at(Stage stage, const Language& language, const Alphabet& alphabet);

/// The automaton of any stage, free of assertions. A stored one is its own first stage.
Nfa automaton_at(Stage stage, const Language& language, const Alphabet& alphabet);

/// The symbols of a word, or nothing if it leaves the alphabet.
std::optional<std::vector<Symbol>> symbols_of(std::string_view word, const Alphabet& alphabet);

/// Follows one word, and builds no other state.
bool accepts(Stepper& stepper, std::span<const Symbol> word);

}  // namespace bsgrep::automata
