#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace bsgrep::input {

/// A way of saving text that makes a search miss what the writer meant.
enum class Oddity : std::uint8_t {
  unmarked_utf16le,
  unmarked_utf16be,
  unmarked_utf32le,
  unmarked_utf32be,
  lone_cr,  ///< lines end with CR alone
  compressed,
  not_utf8,
};

/// What a search learned of an input.
struct Evidence {
  bool found = false;         ///< a line was selected
  bool invalid_utf8 = false;  ///< in text, and in a way that matters to the pattern
};

/// Judges an input by a few kilobytes at the start of its first block.
std::optional<Oddity> find_oddity(std::string_view first_block);

}  // namespace bsgrep::input
