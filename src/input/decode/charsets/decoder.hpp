#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "unicode/char_set.hpp"

namespace bsgrep::input {

/// A decoder gets at most this many bytes at once. The C library's iconv repeats or loses
/// characters when one of its buffers fills between two that one code stands for, and its own holds
/// 8,160.
inline constexpr std::size_t longest_decoder_input = 2000;

inline constexpr unicode::Char replacement_character = 0xFFFD;

/// The UTF-8 that one call of a decoder gives.
class Utf8Text {
 public:
  [[nodiscard]] std::string_view view() const { return {bytes_.data(), size_}; }
  void clear() { size_ = 0; }

  [[nodiscard]] std::span<char> room() { return std::span(bytes_).subspan(size_); }
  void grow(std::size_t size) { size_ += size; }

  void append(std::string_view bytes) { size_ += bytes.copy(&bytes_[size_], bytes.size()); }

  void append(unicode::Char c) {
    const unsigned continuations =
        (c >= 0x80 ? 1 : 0) + (c >= 0x800 ? 1 : 0) + (c > 0xFFFF ? 1 : 0);
    char* out = &bytes_[size_];
    size_ += continuations + 1;
    *out++ = static_cast<char>(c < 0x80 ? c : 0xFF80U >> continuations | c >> (6 * continuations));
    for (unsigned i = continuations; i-- > 0;) {
      *out++ = static_cast<char>(0x80 | (c >> 6 * i & 0x3F));
    }
  }

  /// Stands for an invalid sequence, at this offset in the decoder's input.
  void append_fault(std::size_t offset) {
    if (!first_fault) first_fault = offset;
    append(replacement_character);
  }

  std::optional<std::size_t> first_fault;

 private:
  /// In TSCII one byte may stand for four characters.
  std::array<char, 16 * longest_decoder_input> bytes_;
  std::size_t size_ = 0;
};

/// Turns one encoding into UTF-8. After an invalid sequence it goes on at the next character.
class Decoder {
 public:
  virtual ~Decoder() = default;

  /// Gives how many bytes it used. It leaves the start of a character unless `is_last`.
  virtual std::size_t decode(std::string_view bytes, bool is_last, Utf8Text& text) = 0;

  /// Whether some of the bytes so far were plainly text in an 8-bit encoding instead.
  [[nodiscard]] virtual bool met_narrow_text() const { return false; }
};

/// What each byte stands for, or the replacement character.
using ByteTable = std::array<unicode::Char, 256>;

std::unique_ptr<Decoder> utf8_decoder();
std::unique_ptr<Decoder> utf16_decoder(std::endian order);
std::unique_ptr<Decoder> table_decoder(const ByteTable& table);

/// A character that a standard has, and iconv lacks or maps otherwise.
struct Amendment {
  std::string_view bytes;
  unicode::Char character;
};

/// For any name in `iconv -l`. Throws Error for another. The amendments fill gaps only.
std::unique_ptr<Decoder> iconv_decoder(const std::string& encoding,
                                       std::span<const Amendment> amendments);

}  // namespace bsgrep::input
