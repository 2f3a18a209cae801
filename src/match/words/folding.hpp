#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <vector>

#include "match/shifts.hpp"
#include "simd/byte_class.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::match {

/// Folds the case of a text.
class Folding {
 public:
  /// A folded text needs room for this many times the original, and `slack` more.
  static constexpr std::size_t most_growth = 2;
  static constexpr std::size_t slack = 4;

  explicit Folding(const unicode::Locale& locale);

  /// Whether ASCII folds to its capitals, as it does everywhere but in Turkish.
  [[nodiscard]] bool is_plain_on_ascii() const { return plain_on_ascii_; }

  /// Folds the character at `place`, unless that would change its length.
  bool fold_in_place(std::span<char> text, std::size_t place) const {
    const auto [c, length] =
        unicode::decode_first({text.data() + place, text.size() - place}, encoding_);
    const Folded result = c < table_.size() ? table_[c] : folded(c);
    if (result.length != length) return false;
    // Nearly all letters that have a case take two bytes, which is one store.
    if (length == 2) {
      std::memcpy(&text[place], result.bytes.data(), 2);
    } else {
      std::memcpy(&text[place], result.bytes.data(), length);
    }
    return true;
  }

  /// The bytes that begin a character beyond ASCII.
  [[nodiscard]] const simd::ByteClass& beginnings() const { return beginnings_; }

  /// Returns the size written, and adds to `shifts` if it is given.
  std::size_t fold(std::string_view text, char* out, Shifts* shifts) const;

 private:
  struct Folded {
    std::array<char, unicode::longest_sequence> bytes;
    std::uint32_t length;
  };

  [[nodiscard]] Folded folded(unicode::Char c) const;

  unicode::Locale locale_;
  unicode::Encoding encoding_;
  simd::ByteClass beginnings_;
  /// For the characters of one and two bytes.
  std::vector<Folded> table_;
  bool plain_on_ascii_ = true;
};

}  // namespace bsgrep::match
