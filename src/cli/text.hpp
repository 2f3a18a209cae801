#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "unicode/encoding.hpp"

// Small jobs on the text of arguments and messages.
namespace bsgrep::cli {

std::string concat(std::initializer_list<std::string_view> parts);

/// The pieces between separators. A separator at the very end starts no further piece.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Without the white space of ASCII at either end.
std::string_view trimmed(std::string_view text);

/// "a, b or c".
std::string one_of(const std::vector<std::string_view>& words);

/// The candidate that `typed` is most likely a slip for, or nothing (empty) if none is near.
std::string_view closest(std::string_view typed, const std::vector<std::string_view>& candidates);

/// How many columns of a terminal a printable text takes.
std::size_t display_width(std::string_view text, unicode::Encoding encoding);

}  // namespace bsgrep::cli
