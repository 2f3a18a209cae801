#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "unicode/char_set.hpp"

// The rows of the generated tables. None holds a pointer, which would be relocated at start-up.
namespace bsgrep::unicode::tables {

struct CasePair {
  Char small;
  Char capital;
};

struct Decomposition {
  Char composite;
  std::array<Char, 4> padded_parts;
  /// Whether NFC writes the parts as this character.
  bool is_primary;

  [[nodiscard]] constexpr std::u32string_view parts() const {
    std::size_t count = padded_parts.size();
    while (padded_parts[count - 1] == 0) --count;
    return {padded_parts.data(), count};
  }
};

struct Mark {
  Char mark;
  std::uint8_t combining_class;
};

/// Characters that differ only in case form a cycle, such as K, k and the Kelvin sign. A run holds
/// characters whose successors are `shift` away or, if that is 0, pairs of neighbours.
struct FoldRun {
  Char first;
  Char last;
  std::int32_t shift;
};

/// `set` with the whole cycle of each of its members.
CharSet with_case_variants(const CharSet& set, std::span<const FoldRun> folds);
/// The least character in the cycle of `c`.
Char fold(Char c, std::span<const FoldRun> folds);

/// Named sets as text, which compiles at once and takes a third of the room of ranges. A row is
/// " name alias :", two numbers for each range, and ";". The numbers are the gap before the range
/// and its size less one, in base 26, with a capital for the last digit.
using PackedProperties = std::string_view;

/// `name` in lower case and without spaces, hyphens or underscores, as the tables have it.
std::string loosely(std::string_view name);
std::optional<CharSet> find_set(PackedProperties table, std::string_view loose_name);
/// The union of the rows up to and including the named one.
std::optional<CharSet> find_sets_through(PackedProperties table, std::string_view loose_name);

}  // namespace bsgrep::unicode::tables
