#pragma once

#include <cstddef>
#include <string_view>

#include "match/matcher.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::output {

/// Up to `width` whole characters of `line`, with `match` in the middle as far as the line allows.
/// For a match that is wider, they are its first.
match::Span window_around(std::string_view line, match::Span match, std::size_t width,
                          unicode::Encoding encoding);

/// The bytes in the first `count` characters of UTF-8 text, each with the marks that belong to it.
std::size_t size_of_first(std::string_view text, std::size_t count);

}  // namespace bsgrep::output
