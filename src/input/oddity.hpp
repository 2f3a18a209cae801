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
  not_utf8,

  not_utf8_despite_mark,
  false_mark,    ///< some or all of the text after a mark is not in the encoding that it announces
  partial_mark,  ///< the text starts with what is left of a mark, or with a mangled one
  inner_mark,    ///< a line starts with a mark, as where files were joined

  compressed,
  compressed_twice,
  damaged_signature,  ///< compressed data in all but its first bytes
  archive,
  foreign_packing,  ///< a format that no setting opens
};

/// What a search learned of an input.
struct Evidence {
  bool found = false;         ///< a line was selected
  bool invalid_utf8 = false;  ///< in text, and in a way that matters to the pattern
};

/// Whether the first few kilobytes are free of the control bytes that text does not hold.
bool looks_like_text(std::string_view first_bytes);

/// Judges an input by a few kilobytes at the start of its first block, and by its name if any.
std::optional<Oddity> find_oddity(std::string_view first_block, std::string_view name = {});

/// Whether it is worth telling even of an input in which lines were found.
bool always_matters(Oddity oddity);

}  // namespace bsgrep::input
