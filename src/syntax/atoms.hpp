#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/ast.hpp"
#include "syntax/options.hpp"
#include "syntax/posix/token.hpp"

// What the leaves of a pattern match, once case and canonical equivalence have had their say.
namespace bsgrep::syntax {

unicode::CharSet in_case(const unicode::CharSet& set, Folding folding,
                         const unicode::Locale& locale);
unicode::CharSet members_of(const SetExpression& set, Folding folding,
                            const unicode::Locale& locale);

/// Throws Error, at `place`, for a letter that has too many spellings.
NodeId lower_text(const ast::Text& text, ast::Place place, const unicode::Locale& locale,
                  Tree& tree);
NodeId lower_set(const ast::Set& set, const unicode::Locale& locale, Tree& tree);

/// A word has no spelling but its own unless this holds for one of its characters. In ASCII it
/// does for three: `K`, `;` and the grave accent.
bool has_other_spellings(unicode::Char c, Folding folding, const unicode::Locale& locale);

/// The spellings of a word in UTF-8, no two of which differ only by `folding`; nothing if there are
/// more than `limit`.
std::optional<std::vector<std::string>> spellings_of_word(std::string_view word, Folding folding,
                                                          const unicode::Locale& locale,
                                                          std::size_t limit);

}  // namespace bsgrep::syntax
