#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bsgrep::input {

/// Encodings whose characters are built alike, assigned or not. iconv says where an invalid
/// sequence starts, and the family says where it ends.
struct Family {
  enum class Kind : std::uint8_t {
    stateless,
    shifting,  ///< the shapes hold only between a shift out and a shift in
    wide,      ///< every character is made of units of one size
  };

  /// By which the family is known under any of its names: `sample` stands for `meaning`.
  std::string_view sample;
  std::string_view meaning;
  Kind kind = Kind::stateless;
  /// For each byte of a character of several, the least and the greatest value.
  std::array<std::string_view, 8> shapes;
  /// An invalid sequence that glibc reports only after stepping over it.
  std::string_view overrun;

  /// The size of the invalid sequence that `bytes` starts with, or nothing if that depends on bytes
  /// still to come. ASCII after a stray first byte is not part of it, so no word loses a letter.
  [[nodiscard]] std::optional<std::size_t> invalid_size(std::string_view bytes, bool is_last) const;
};

/// Throws Error for an unknown encoding.
const Family& family_of(const std::string& encoding);

const Family& utf8_family();

}  // namespace bsgrep::input
