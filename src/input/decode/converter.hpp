#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "input/settings.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

struct Mark {
  std::string_view bytes;
  std::string_view encoding;  ///< empty for UTF-8, which needs no conversion
};

/// The byte-order mark that the intake starts with, or null.
const Mark* find_mark(Intake& intake);

/// Whether this encoding can be converted to UTF-8.
bool is_known_encoding(const std::string& name, Standard standard = Standard::iconv);

/// The rest of the intake as UTF-8. What is not valid in `encoding` becomes U+FFFD, and the first
/// such place is reported as an Error after all the text. Throws Error for an unknown encoding.
std::unique_ptr<Stream> converted(Intake intake, const std::string& encoding);

}  // namespace bsgrep::input
