#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "unicode/char_set.hpp"

// The classes and cases of code points, as the C.UTF-8 locale has them.
namespace bsgrep::unicode {

enum class CharClass : std::uint8_t {
  alnum,
  alpha,
  blank,
  cntrl,
  digit,
  graph,
  lower,
  print,
  punct,
  space,
  upper,
  xdigit
};

std::optional<CharClass> find_class(std::string_view name);
const char* name_of(CharClass named);
std::span<const CharRange> code_points_of(CharClass named);

bool is_alphanumeric(Char c);
/// Upper or title case.
bool is_upper(Char c);
Char to_upper(Char c);

/// What `to_upper` makes of those members of `set` that it changes.
CharSet capitals_of(const CharSet& set);
/// The characters that `to_upper` changes into members of `set`.
CharSet smalls_of(const CharSet& set);

}  // namespace bsgrep::unicode
