#include "output/json/text.hpp"

#include <algorithm>
#include <cstdint>

#include "simd/bytes.hpp"

namespace bsgrep::output {
namespace {

constexpr bool needs_escape(char byte) {
  return static_cast<unsigned char>(byte) < 0x20 || byte == '"' || byte == '\\';
}

void write_escape(Writer& out, char byte) {
  constexpr std::string_view named = "\n\t\"\\\r\b\f";
  constexpr std::string_view names = "nt\"\\rbf";
  constexpr std::string_view digits = "0123456789abcdef";
  out.write('\\');
  if (const std::size_t index = named.find(byte); index != std::string_view::npos) {
    return out.write(names[index]);
  }
  out.write("u00");
  out.write(digits[byte >> 4]);
  out.write(digits[byte & 0xF]);
}

void write_escaped(Writer& out, std::string_view text) {
  while (true) {
    const std::size_t plain = std::find_if(text.begin(), text.end(), needs_escape) - text.begin();
    out.write(text.substr(0, plain));
    if (plain == text.size()) return;
    write_escape(out, text[plain]);
    text.remove_prefix(plain + 1);
  }
}

void write_base64(Writer& out, std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::string_view group = bytes.substr(at, 3);
    std::uint32_t bits = 0;
    for (std::size_t i = 0; i < group.size(); ++i) {
      bits |= std::uint32_t{static_cast<unsigned char>(group[i])} << (16 - 8 * i);
    }
    for (std::size_t i = 0; i < 4; ++i) {
      out.write(i <= group.size() ? digits[bits >> (18 - 6 * i) & 0x3F] : '=');
    }
  }
}

}  // namespace

void write_json_data(Writer& out, std::string_view bytes) {
  if (simd::is_valid_utf8(bytes)) {
    out.write(R"({"text":")");
    write_escaped(out, bytes);
  } else {
    out.write(R"({"bytes":")");
    write_base64(out, bytes);
  }
  out.write(R"("})");
}

}  // namespace bsgrep::output
