#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/diagnostic.hpp"
#include "syntax/options.hpp"
#include "syntax/tree.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::syntax {

/// A list of patterns, sorted by what it takes to run them. A match of any is a match of the list.
struct Patterns {
  /// The plain strings: never empty, free of stray bytes, and not folded. A list of a million costs
  /// no tree. Where accents match either spelling, each spelling is a word.
  WordList words;
  /// The regular patterns that are of no other sort, as one alternation.
  Tree tree;
  /// The patterns that spell a stray byte, and have no word edge or set operator. They make sense
  /// as patterns of bytes too.
  Tree bytewise;
  /// The patterns with back-references, in the syntax of the C library's regex.
  std::vector<std::string> irregular;
  /// Matches wherever one of `irregular` does, and elsewhere too.
  Tree irregular_superset;

  /// The case that was asked for, with `smart` decided.
  Case letter_case = Case::exact;
  bool names_carriage_return = false;
  std::vector<Diagnostic> warnings;
  /// For the first `\n` outside brackets, to be given where newlines end lines.
  std::optional<Diagnostic> newline_warning;
};

/// Each pattern of `list` ends in a newline, so an empty list matches nothing. Throws Error.
Patterns parse_patterns(std::string_view list, const Options& options);

/// One expression, in which a newline is an ordinary character and a back-reference is a fault.
/// Its nodes are added to `tree`. Throws Error.
NodeId parse_expression(std::string_view text, const Options& options, Tree& tree);

/// Adds the expression that matches just `word`, in the given case.
NodeId add_word(std::string_view word, const unicode::Locale& locale, Case letter_case, Tree& tree);

}  // namespace bsgrep::syntax
