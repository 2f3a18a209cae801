#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

/// Cutting up a line of source code.
namespace bsgrep::search::words {

constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\f'; }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Any byte past ASCII is taken for part of a letter.
constexpr bool starts_name(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$' ||
         static_cast<unsigned char>(c) >= 0x80;
}
constexpr bool continues_name(char c) { return starts_name(c) || is_digit(c); }

constexpr std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// The name that `text` begins with, which may be empty.
constexpr std::string_view first(std::string_view text) {
  return text.substr(0, std::find_if_not(text.begin(), text.end(), continues_name) - text.begin());
}

/// `list` has a space before and after each of its words.
constexpr bool is_among(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos;
       at = list.find(word, at + 1)) {
    if (list[at - 1] == ' ' && list[at + word.size()] == ' ') return true;
  }
  return false;
}

/// The column of the first character that is not blank.
constexpr std::size_t indent_of(std::string_view line) {
  constexpr std::size_t tab_stop = 8;
  std::size_t column = 0;
  for (const char c : line) {
    if (c != ' ' && c != '\t') break;
    column += c == ' ' ? 1 : tab_stop - column % tab_stop;
  }
  return column;
}

}  // namespace bsgrep::search::words
