#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "match/literals/formula.hpp"
#include "match/shifts.hpp"
#include "simd/stream_buffer.hpp"
#include "syntax/tree.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::match {

/// Maps each character to one byte: ASCII to its capitals, and the rest to a hash of their folded
/// form. Every set of characters is then one class of bytes, whatever its members' lengths and
/// cases, and a text that holds a match still holds the image of that match.
class Projection {
 public:
  Projection(const unicode::Locale& locale, char terminator);

  [[nodiscard]] unicode::Encoding encoding() const { return encoding_; }
  [[nodiscard]] char terminator() const { return terminator_; }

  [[nodiscard]] std::uint8_t of(unicode::Char c) const {
    if (c < table_.size()) return table_[c];
    return c == kelvin_sign ? 'K' : hashed(c);
  }

  /// True of the projection of every line in which an expression is found.
  [[nodiscard]] Formula required(const syntax::Tree& tree, syntax::NodeId root) const;

 private:
  /// The bytes that the members become, and for a large set perhaps more.
  [[nodiscard]] Slot image(const unicode::CharSet& set) const;

  /// The one case of an ASCII letter that lies beyond the table.
  static constexpr unicode::Char kelvin_sign = 0x212A;

  static std::uint8_t hashed(unicode::Char c) {
    return static_cast<std::uint8_t>(0x80 | (c ^ c >> 7));
  }

  unicode::Encoding encoding_;
  char terminator_;
  /// For the characters of one and two bytes.
  std::vector<std::uint8_t> table_;
  /// The others that become ASCII, such as ſ.
  std::vector<unicode::Char> like_ascii_{kelvin_sign};
};

/// The projection of a stretch of text.
class ProjectedText {
 public:
  /// This many terminators follow the text.
  static constexpr std::size_t padding = 64;

  ProjectedText(const Projection& projection, const simd::Kernels& kernels);

  /// `original` begins and ends between two characters.
  void load(std::string_view original);

  [[nodiscard]] const char* data() const { return bytes_.data(); }

  [[nodiscard]] std::size_t to_original(std::size_t place) const {
    return shifts_.to_original(place);
  }
  [[nodiscard]] std::size_t from_original(std::size_t place) const {
    return shifts_.from_original(place);
  }

 private:
  std::size_t project_beyond_ascii(std::string_view original);

  const Projection& projection_;
  const simd::Kernels& kernels_;
  simd::ByteClass beyond_ascii_;
  std::vector<char> bytes_;
  Shifts shifts_;
  simd::StreamBuffer marks_;
};

}  // namespace bsgrep::match
