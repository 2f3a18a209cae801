#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "input/decode/charsets/decoder.hpp"
#include "input/settings.hpp"

namespace bsgrep::input {

/// An encoding, in terms of what iconv knows.
class Charset {
 public:
  /// Throws Error for a label that the web does not have. Other names are checked when used.
  Charset(std::string_view name, Standard standard);

  [[nodiscard]] const std::string& iconv_name() const { return iconv_name_; }

  /// Nothing unless each byte is a character, whatever its neighbours. Throws Error.
  [[nodiscard]] std::optional<ByteTable> byte_table() const;

  /// Throws Error.
  [[nodiscard]] std::unique_ptr<Decoder> decoder() const;

 private:
  [[nodiscard]] bool is_called(const char* name) const;

  std::string iconv_name_;
  Standard standard_;
  std::span<const Amendment> amendments_;
};

}  // namespace bsgrep::input
