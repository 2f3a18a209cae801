#pragma once

#include <span>

#include "automata/alphabet.hpp"
#include "automata/positions.hpp"
#include "syntax/tree.hpp"

// The first half of the Berry–Sethi construction. Positions are numbered from left to right, and
// repeats are written out. Both functions throw TooLarge.
namespace bsgrep::automata {

/// The positions of `α₀#₀ | α₁#₁ | …`, where the end marker #ᵢ has tag i.
Positions number_positions(const syntax::Tree& tree, std::span<const syntax::NodeId> expressions,
                           const Alphabet& alphabet);

/// The positions of `[any]* α [any]* #`: the texts that hold a match of α.
Positions number_positions_anywhere(const syntax::Tree& tree, syntax::NodeId expression,
                                    const Alphabet& alphabet);

}  // namespace bsgrep::automata
