#pragma once

#include "automata/nfa.hpp"
#include "unicode/char_set.hpp"

namespace bsgrep::automata {

/// An NFA with no assertions for the same whole words. Throws TooLarge.
Nfa remove_assertions(const Nfa& nfa, const unicode::CharSet& word_characters);

}  // namespace bsgrep::automata
