#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "unicode/char_set.hpp"

// Letters that Unicode can write both as one code point and as a base letter with marks.
namespace bsgrep::unicode {

struct Composed {
  Char letter;
  std::size_t length;  ///< in bytes
};

/// The first character of a UTF-8 text that is not empty, joined with as many of the marks after
/// it as one code point can stand for.
Composed compose_first(std::string_view text);

/// The base letter and marks of `letter`; empty if it has none.
std::u32string_view decompose(Char letter);

/// Whether `c` decomposes, or is a mark in what others decompose into.
bool is_accent_or_accented(Char c);

/// The members of `set` that decompose.
std::vector<Char> accented_members(const CharSet& set);

/// The ways to write the letter in UTF-8: as `typed`, composed and decomposed, each once.
std::vector<std::string> spellings(Char letter, std::string_view typed);

}  // namespace bsgrep::unicode
