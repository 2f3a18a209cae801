#pragma once

#include <optional>
#include <string_view>

#include "unicode/char_set.hpp"

// Properties and cases as PCRE2 10.42 has them. No set holds a surrogate.
namespace bsgrep::unicode::pcre2 {

/// As PCRE2_CONFIG_UNICODE_VERSION gives it. A library that says otherwise has other sets.
std::string_view unicode_version();

/// The set of `\p{name}`, where a bare script stands for its script extensions. Nothing for a name
/// that we do not know, which PCRE2 may yet: its bidirectional classes are not here.
std::optional<CharSet> find_property(std::string_view name);

/// The set of `[[:name:]]` under PCRE2_UCP. There `\w`, `\d` and `\s` are word, digit and space.
std::optional<CharSet> find_class(std::string_view name);
const CharSet& word_characters();

/// `set` with every character that differs from a member only in case, by simple case folding.
CharSet with_case_variants(const CharSet& set);
/// The same value for characters that differ only in case: the least of them.
Char fold(Char c);

}  // namespace bsgrep::unicode::pcre2
