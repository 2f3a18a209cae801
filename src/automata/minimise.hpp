#pragma once

#include "automata/dfa.hpp"

namespace bsgrep::automata {

/// Merges the states that no word tells apart. Every state of `dfa` must be reachable.
Dfa minimise(const Dfa& dfa);

}  // namespace bsgrep::automata
