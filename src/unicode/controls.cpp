#include "unicode/controls.hpp"

namespace bsgrep::unicode {
namespace {

constexpr bool is_c1(Char c) { return c >= 0x80 && c < 0xA0; }

/// Beyond ASCII, a single-byte locale may be the C locale on a UTF-8 terminal, so it is left alone.
bool is_control(Char c, Encoding encoding) {
  if (c < 0x20 || c == 0x7F) return true;
  return encoding == Encoding::utf8 && (is_c1(c) || is_stray_byte(c));
}

void append_escaped(std::string& text, char byte) {
  constexpr std::string_view named = "\t\n\r";
  constexpr std::string_view digits = "0123456789abcdef";
  text += '\\';
  if (const std::size_t index = named.find(byte); index != std::string_view::npos) {
    text += "tnr"[index];
    return;
  }
  const auto value = static_cast<unsigned char>(byte);
  text += {'x', digits[value >> 4], digits[value & 0xF]};
}

}  // namespace

std::string escape_controls(std::string_view name, Encoding encoding) {
  std::string escaped;
  while (!name.empty()) {
    const Decoded first = decode_first(name, encoding);
    const std::string_view bytes = name.substr(0, first.length);
    if (is_control(first.value, encoding)) {
      for (const char byte : bytes) append_escaped(escaped, byte);
    } else {
      escaped += bytes;
    }
    name.remove_prefix(first.length);
  }
  return escaped;
}

}  // namespace bsgrep::unicode
