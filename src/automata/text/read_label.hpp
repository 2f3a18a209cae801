#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "unicode/char_set.hpp"

namespace bsgrep::automata {

/// The classes that the label from `begin` up to `end` reads in a row: none for `%`, one for
/// `[a-z]` or `\w&~a`, two for `01`. Throws syntax::Error.
std::vector<unicode::CharSet> read_label(std::string_view text, std::size_t begin, std::size_t end);

}  // namespace bsgrep::automata
