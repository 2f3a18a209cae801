#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "syntax/ast.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/frame.hpp"
#include "syntax/options.hpp"
#include "syntax/tree.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::syntax {

/// A parsed list of patterns. A match of any is a match of the list.
struct Patterns {
  /// As they were asked for, but adapted to their syntax and with smart case decided.
  Options options;
  /// Plain strings: never empty, free of stray bytes and CR, and not folded. A list of a million
  /// costs no tree. Where accents match either spelling, each spelling is a word. There are none
  /// where their place among other patterns would matter.
  WordList words;
  /// All other patterns, in order.
  std::vector<Ast> expressions;
  std::vector<Diagnostic> warnings;
};

/// Sees each expression as soon as it is parsed, with the list so far and the number of expressions
/// that there will be. It may take the tree away, and may throw Error.
using Inspector = std::function<void(Ast& expression, const Patterns& list, std::size_t total)>;

/// Each pattern of `list` ends in the separator, so an empty list matches nothing. Throws Error.
Patterns parse_patterns(std::string_view list, const Options& options, Frame frame = {},
                        Identity identity = Identity::whole_list, const Inspector& inspect = {});

/// The pattern whose alternatives are `words`, which came with `options`.
Ast any_word(const WordList& words, const Options& options);

/// One expression, in which a newline is an ordinary character and a back-reference is a fault.
/// Its nodes are added to `tree`. Throws Error.
NodeId parse_expression(std::string_view text, const Options& options, Tree& tree);

}  // namespace bsgrep::syntax
