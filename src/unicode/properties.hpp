#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "unicode/char_set.hpp"

namespace bsgrep::unicode {

/// The code points of a general category or a script, such as `Lu`, `Letter` or `sc=Greek`. Case,
/// spaces, hyphens and underscores in the name do not count.
std::optional<CharSet> find_category_or_script(std::string_view name);

/// The same, kept for as long as the thread lives.
std::optional<std::span<const CharRange>> find_property(std::string_view name);

}  // namespace bsgrep::unicode
