#pragma once

#include <span>
#include <string_view>

#include "input/decode/charsets/decoder.hpp"

namespace bsgrep::input {

/// An encoding of the WHATWG's Encoding Standard, as the nearest that iconv has.
struct WebEncoding {
  std::string_view iconv_name;
  std::string_view labels;  ///< parted by spaces
  std::span<const Amendment> amendments;
};

/// Null for an unknown label. Case and surrounding blanks do not count.
const WebEncoding* find_web_encoding(std::string_view label);

/// What the web reads a byte as that iconv finds invalid in a single-byte encoding.
unicode::Char web_filler(std::string_view iconv_name, unicode::Char byte);

}  // namespace bsgrep::input
