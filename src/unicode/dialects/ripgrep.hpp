#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "unicode/char_set.hpp"

// Properties and cases as ripgrep 15 has them. No set holds a surrogate.
namespace bsgrep::unicode::ripgrep {

/// The set of `\p{name}`: a binary property, a general category or a script. Case, spaces, hyphens,
/// underscores and a leading "is" do not count in any name.
std::optional<CharSet> find_property(std::string_view name);
/// The set of `\p{name=value}`.
std::optional<CharSet> find_property(std::string_view name, std::string_view value);
/// Whether Unicode has a property of this name, be it one that ripgrep can search for or not.
bool is_property(std::string_view name);

/// `\w`, `\d` and `\s`.
std::span<const CharRange> word_characters();
CharSet digits();
CharSet spaces();
bool is_word(Char c);

/// `set` with every character that differs from a member only in case, by simple case folding.
CharSet with_case_variants(const CharSet& set);
/// The same value for characters that differ only in case: the least of them.
Char fold(Char c);

}  // namespace bsgrep::unicode::ripgrep
