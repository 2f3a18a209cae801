#pragma once

#include <string>
#include <string_view>

#include "unicode/locale.hpp"

// What the text of a Perl pattern spells out, which PCRE2 does not tell.
namespace bsgrep::match {

bool names_carriage_return(std::string_view pattern);

/// Escapes and the names of groups and verbs do not count.
bool spells_capital(std::string_view pattern, const unicode::Locale& locale);

/// The same pattern, with `[\D]`, `[\S]` and `[\W]` for those that stand outside a class.
std::string with_negations_in_brackets(std::string_view pattern);

}  // namespace bsgrep::match
