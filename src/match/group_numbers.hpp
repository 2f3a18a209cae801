#pragma once

#include <span>

#include "match/replacement.hpp"
#include "syntax/ast.hpp"
#include "syntax/options.hpp"

namespace bsgrep::match {

/// Gives the groups of a list their numbers in it. To ripgrep a list is one pattern, whose groups
/// count on. Otherwise `$1` is the first group of whichever pattern matched.
GroupTable number_groups(std::span<syntax::Ast> patterns, syntax::Syntax syntax);

/// The groups of a match of `pattern`, by their numbers in its list. They may be kept in `store`.
Groups groups_in_list(Groups own, const syntax::Ast& pattern,
                      std::vector<std::optional<Span>>& store);

}  // namespace bsgrep::match
