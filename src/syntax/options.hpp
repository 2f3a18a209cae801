#pragma once

#include <cstdint>

#include "unicode/locale.hpp"

namespace bsgrep::syntax {

enum class Syntax : std::uint8_t {
  extended,
  basic,
  fixed,
  perl,
  extended_or_perl,  ///< Perl's for a pattern with a construct that only Perl has
  ripgrep,
  ripgrep_fixed,    ///< plain strings, with ripgrep's cases, words and choice of match
  ripgrep_perl,     ///< Perl's, with Unicode's classes unless Repertoire::ascii
  ripgrep_or_perl,  ///< the last for a list that ripgrep's own syntax refuses
};

/// What classes and cases cover in ripgrep's syntaxes, until a flag says otherwise.
enum class Repertoire : std::uint8_t { unicode, ascii };

/// Whether `.` matches a newline where a match may span lines, until a flag says otherwise.
enum class Dot : std::uint8_t { but_newline, anything };

/// Whether a pattern in ripgrep's syntax may spell out a NUL. Where one ends a search, it may not.
enum class Nul : std::uint8_t { allowed, refused };

/// `smart` ignores case unless a pattern spells a capital letter.
enum class Case : std::uint8_t { exact, ignore, smart };

/// `modern` gives \d \D \t \n \r \xHH \x{…} \p{…} \P{…} and (?:…) their usual meaning.
enum class Escapes : std::uint8_t { gnu, modern };

/// `either_spelling` matches an accented letter both composed and decomposed.
enum class Accents : std::uint8_t { as_typed, either_spelling };

/// Whether `&` and `~` are operators.
enum class SetOperators : std::uint8_t { off, on };

/// Whether a match must know which pattern of the list it came from. That has a price.
enum class Identity : std::uint8_t { whole_list, each_pattern };

struct Options {
  unicode::Locale locale = unicode::Locale::utf8();
  Syntax syntax = Syntax::extended;
  Case letter_case = Case::exact;
  Escapes escapes = Escapes::gnu;
  Accents accents = Accents::as_typed;
  SetOperators set_operators = SetOperators::off;
  Repertoire repertoire = Repertoire::unicode;
  Dot dot = Dot::but_newline;
  Nul nul = Nul::allowed;
  /// What ends each pattern of a list.
  char separator = '\n';

  /// Only UTF-8 has two spellings.
  [[nodiscard]] bool joins_accents() const {
    return accents == Accents::either_spelling && locale.encoding() == unicode::Encoding::utf8;
  }
};

}  // namespace bsgrep::syntax
