#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "unicode/char_set.hpp"

namespace bsgrep::unicode {

enum class Encoding : std::uint8_t { single_byte, utf8 };

struct Decoded {
  Char value;
  std::uint32_t length;
};

constexpr std::size_t longest_sequence = 4;

constexpr bool is_continuation(std::uint8_t byte) { return (byte & 0xC0) == 0x80; }

/// The length of the UTF-8 sequence that `lead` announces; 1 if it can start none.
constexpr std::uint32_t sequence_length(std::uint8_t lead) {
  if (lead < 0xC2 || lead > 0xF4) return 1;
  if (lead < 0xE0) return 2;
  return lead < 0xF0 ? 3 : 4;
}

/// The first character of a text that is not empty. Overlong forms, surrogates and cut-off
/// sequences yield their first byte as a stray one.
constexpr Decoded decode_first(std::string_view text, Encoding encoding = Encoding::utf8) {
  const auto lead = static_cast<std::uint8_t>(text[0]);
  if (lead < 0x80 || encoding == Encoding::single_byte) return {lead, 1};
  const Decoded stray{stray_byte(lead), 1};
  const std::uint32_t length = sequence_length(lead);
  if (length == 1 || length > text.size()) return stray;
  Char value = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    const auto byte = static_cast<std::uint8_t>(text[i]);
    if (!is_continuation(byte)) return stray;
    value = value << 6 | (byte & 0x3FU);
  }
  const bool overlong = (length == 3 && value < 0x800) || (length == 4 && value < 0x10000);
  const bool surrogate = value >= 0xD800 && value <= 0xDFFF;
  return overlong || surrogate || value > last_code_point ? stray : Decoded{value, length};
}

/// The last character of a text that is not empty.
constexpr Decoded decode_last(std::string_view text, Encoding encoding = Encoding::utf8) {
  const auto last = static_cast<std::uint8_t>(text.back());
  if (last < 0x80 || encoding == Encoding::single_byte) return {last, 1};
  for (std::size_t length = 2; length <= longest_sequence && length <= text.size(); ++length) {
    const Decoded decoded = decode_first(text.substr(text.size() - length));
    if (decoded.length == length) return decoded;
  }
  return {stray_byte(last), 1};
}

/// Whether `offset` lies between two characters rather than inside one.
constexpr bool is_char_boundary(std::string_view text, std::size_t offset,
                                Encoding encoding = Encoding::utf8) {
  if (encoding == Encoding::single_byte || offset >= text.size()) return true;
  if (!is_continuation(static_cast<std::uint8_t>(text[offset]))) return true;
  for (std::size_t back = 1; back < longest_sequence && back <= offset; ++back) {
    if (decode_first(text.substr(offset - back)).length > back) return false;
  }
  return true;
}

inline void append_encoded(std::string& text, Char c, Encoding encoding = Encoding::utf8) {
  if (c < 0x80 || encoding == Encoding::single_byte || is_stray_byte(c)) {
    text += static_cast<char>(c & 0xFF);
    return;
  }
  const unsigned continuations = 1U + (c >= 0x800 ? 1U : 0U) + (c >= 0x10000 ? 1U : 0U);
  text += static_cast<char>(0xFF80U >> continuations | c >> (6 * continuations));
  for (unsigned i = continuations; i-- > 0;) text += static_cast<char>(0x80 | (c >> 6 * i & 0x3F));
}

inline std::u32string decode_all(std::string_view utf8) {
  std::u32string text;
  while (!utf8.empty()) {
    const Decoded next = decode_first(utf8);
    text += next.value;
    utf8.remove_prefix(next.length);
  }
  return text;
}

inline std::string encode_all(std::u32string_view text) {
  std::string utf8;
  for (const Char c : text) append_encoded(utf8, c);
  return utf8;
}

}  // namespace bsgrep::unicode
