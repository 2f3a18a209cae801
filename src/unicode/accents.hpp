#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "unicode/normalisation.hpp"

// Letters that Unicode can write both as one code point and as a base letter with marks.
namespace bsgrep::unicode {

/// The base letter and marks of `letter`; empty if it has none.
inline std::u32string decompose(Char letter) {
  std::u32string parts = to_decomposed({&letter, 1});
  return parts.size() > 1 ? parts : U"";
}

inline bool is_accent_or_accented(Char c) { return has_other_spellings(c); }

/// The members of `set` that decompose.
inline std::vector<Char> accented_members(const CharSet& set) {
  std::vector<Char> members = members_with_other_spellings(set);
  std::erase_if(members, [](Char c) { return decompose(c).empty(); });
  return members;
}

/// The ways to write the letter in UTF-8: as `typed`, composed and decomposed, each once.
inline std::vector<std::string> spellings(Char letter, std::string_view typed) {
  std::vector<std::string> all{std::string(typed)};
  for (const std::string& other : {encode_all({&letter, 1}), encode_all(decompose(letter))}) {
    if (!other.empty() && other != typed) all.push_back(other);
  }
  return all;
}

}  // namespace bsgrep::unicode
