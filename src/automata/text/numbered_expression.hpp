#pragma once

#include <span>
#include <string>

#include "automata/alphabet.hpp"
#include "automata/language.hpp"

namespace bsgrep::automata {

/// `(a₁|b₂)*a₃#₄`, with counted repeats written out. `labels` has the text of each position that
/// number_positions gives, the end marker last.
std::string numbered_expression(const Language& language, const Alphabet& alphabet,
                                std::span<const std::string> labels);

}  // namespace bsgrep::automata
