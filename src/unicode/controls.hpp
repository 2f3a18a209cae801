#pragma once

#include <string>
#include <string_view>

#include "unicode/encoding.hpp"

namespace bsgrep::unicode {

/// `name` with all that a terminal would obey, rather than show, written as \n or \x1b.
std::string escape_controls(std::string_view name, Encoding encoding);

}  // namespace bsgrep::unicode
