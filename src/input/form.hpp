#pragma once

#include <string_view>

#include "input/settings.hpp"

namespace bsgrep::input {

/// How an input's text is stored. With all of it empty, the text is the input's own bytes.
struct Form {
  std::string_view compression;         ///< such as "gzip"
  std::string_view mark;                ///< the bytes of the byte-order mark that was skipped
  std::string_view encoding;            ///< what is converted to UTF-8
  Standard standard = Standard::iconv;  ///< that names the encoding
  bool preprocessed = false;

  /// Whether the text differs from the bytes by more than a mark.
  [[nodiscard]] bool changes_bytes() const {
    return !compression.empty() || !encoding.empty() || preprocessed;
  }
};

}  // namespace bsgrep::input
