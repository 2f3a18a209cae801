#pragma once

#include <vector>

#include "syntax/options.hpp"
#include "syntax/token.hpp"

namespace bsgrep::syntax {

/// One set for each character in a row.
using Spelling = std::vector<unicode::CharSet>;

unicode::CharSet members_of(const SetItem& item, const Options& options);

/// All that a character or a set matches, once case and accents have had their say. The first
/// spelling is a single character.
std::vector<Spelling> spellings_of(const Token& atom, const Options& options);

}  // namespace bsgrep::syntax
