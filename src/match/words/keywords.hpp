#pragma once

#include <optional>

#include "syntax/options.hpp"
#include "syntax/tree.hpp"
#include "syntax/word_list.hpp"

// Keywords are plain strings, long enough to be rare, of which every match holds one. They let a
// word set stand in front of an expression that has too many choices for a fingerprint.
namespace bsgrep::match {

/// Empty if the expression has none.
syntax::WordList find_keywords(const syntax::Tree& tree, syntax::NodeId expression,
                               const syntax::Options& options);

/// If many choices of the root have keywords, takes them out of `tree` and gives them as a tree of
/// their own. A single choice without one would otherwise leave them all with no filter.
std::optional<syntax::Tree> take_choices_with_keywords(syntax::Tree& tree,
                                                       const syntax::Options& options);

}  // namespace bsgrep::match
