#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "unicode/char_set.hpp"
#include "unicode/encoding.hpp"

// Canonical equivalence (Unicode Standard Annex 15): texts that are the same but for composing,
// the order of marks, or a sign that stands for a letter. Here each such text is a "spelling".
namespace bsgrep::unicode {

/// NFD and NFC. Stray bytes stay as they are.
std::u32string to_decomposed(std::u32string_view text);
std::u32string to_composed(std::u32string_view text);
std::string to_composed(std::string_view utf8);

struct Composed {
  Char letter;
  std::size_t length;  ///< in bytes
};

/// The first character of a UTF-8 text that is not empty, joined with as many of those after it as
/// one code point can stand for.
Composed compose_first(std::string_view text);

/// False if `c` can be written in no other way, and joins no character before it.
bool has_other_spellings(Char c);
/// The members of `set` for which that is true.
std::vector<Char> members_with_other_spellings(const CharSet& set);

/// The length of the first cluster of a text in NFD that is not empty: a character with its marks,
/// or a Hangul syllable. Each cluster is spelled without regard to the others.
std::size_t cluster_length(std::u32string_view decomposed);

/// Every spelling of a cluster, or nothing if there are more than `limit`.
std::optional<std::vector<std::u32string>> spellings(std::u32string_view cluster,
                                                     std::size_t limit);

/// The marks that letters take, as opposed to those of symbols and emoji.
std::span<const CharRange> word_marks();

}  // namespace bsgrep::unicode
