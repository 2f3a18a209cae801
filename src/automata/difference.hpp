#pragma once

#include <optional>
#include <vector>

#include "automata/dfa.hpp"

namespace bsgrep::automata {

/// A shortest word on which two DFAs over one alphabet disagree, or nothing if there is none.
std::optional<std::vector<Symbol>> shortest_difference(const Dfa& first, const Dfa& second);

}  // namespace bsgrep::automata
