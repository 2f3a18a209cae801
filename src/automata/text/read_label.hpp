#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "automata/nfa.hpp"

namespace bsgrep::automata {

/// The classes that the label from `begin` up to `end` reads in a row: none for `%`, one for
/// `[a-z]` or `\w&~a`, two for `01`. They are added to `nfa`. Throws syntax::Error and TooLarge.
std::vector<syntax::SetId> read_label(std::string_view text, std::size_t begin, std::size_t end,
                                      Nfa& nfa);

}  // namespace bsgrep::automata
