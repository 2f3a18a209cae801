#pragma once

#include <cstdint>

#include "unicode/locale.hpp"

namespace bsgrep::syntax {

enum class Syntax : std::uint8_t { extended, basic, fixed, perl };

/// `smart` ignores case unless a pattern spells a capital letter.
enum class Case : std::uint8_t { exact, ignore, smart };

/// `modern` gives \d \D \t \n \r \xHH \x{…} \p{…} \P{…} and (?:…) their usual meaning.
enum class Escapes : std::uint8_t { gnu, modern };

/// `either_spelling` matches an accented letter both composed and decomposed.
enum class Accents : std::uint8_t { as_typed, either_spelling };

/// Whether `&` and `~` are operators.
enum class SetOperators : std::uint8_t { off, on };

struct Options {
  unicode::Locale locale = unicode::Locale::utf8();
  Syntax syntax = Syntax::extended;
  Case letter_case = Case::exact;
  Escapes escapes = Escapes::gnu;
  Accents accents = Accents::as_typed;
  SetOperators set_operators = SetOperators::off;

  /// Only UTF-8 has two spellings.
  [[nodiscard]] bool joins_accents() const {
    return accents == Accents::either_spelling && locale.encoding() == unicode::Encoding::utf8;
  }
};

}  // namespace bsgrep::syntax
