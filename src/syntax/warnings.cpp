#include "syntax/warnings.hpp"

#include <string>

namespace bsgrep::syntax {
namespace {

std::string name_of_escaped(const Token& escaped, const unicode::Locale& locale) {
  using unicode::CharClass;
  if (!locale.is_in(CharClass::print, escaped.character)) return "unprintable character";
  if (locale.is_in(CharClass::space, escaped.character)) return "white space";
  return std::string(escaped.text.substr(1));
}

std::string_view cure_for_escaped(unicode::Char c) {
  if (c == 'A') return "write ^ for the start of the line";
  if (c == 'z' || c == 'Z') return "write $ for the end of the line";
  return R"(drop it, or write \\ for a backslash)";
}

}  // namespace

Diagnostic stray_backslash_warning(const Cursor& cursor, const Token& escaped) {
  const std::string message =
      "stray \\ before " + name_of_escaped(escaped, cursor.options().locale);
  return cursor.describe({message, cure_for_escaped(escaped.character)}, escaped.text);
}

std::optional<Diagnostic> shorthand_in_brackets_warning(const Cursor& cursor,
                                                        std::string_view bracket) {
  for (std::size_t at = bracket.find('\\'); at != bracket.npos; at = bracket.find('\\', at + 2)) {
    const std::string_view escape = bracket.substr(at, 2);
    const bool means_word = escape == "\\w" || escape == "\\W";
    if (!means_word && escape != "\\s" && escape != "\\S") continue;
    const std::string message = std::string(escape) + " in brackets is a backslash and a letter";
    return cursor.describe({message, means_word ? "word characters are [[:alnum:]_]; or use -P"
                                                : "white space is [[:space:]]; or use -P"},
                           escape);
  }
  return std::nullopt;
}

Diagnostic leading_repeat_warning(const Cursor& cursor, const Token& repeat) {
  const std::string name(repeat.text.starts_with('{') ? "{...}" : repeat.text);
  const std::string message = name + " at start of expression";
  const std::string cure = std::string("it repeats nothing; write \\") + repeat.text.front() +
                           " for the character itself";
  return cursor.describe({message, cure}, repeat.text);
}

std::optional<Diagnostic> newline_warning(const Cursor& cursor, std::span<const Token> tokens) {
  constexpr Fault fault{"no line holds a newline",
                        "write $ for the end of a line; -z makes a text file one line"};
  for (const Token& token : tokens) {
    if (token.character == '\n') return cursor.describe(fault, token.text);
  }
  return std::nullopt;
}

}  // namespace bsgrep::syntax
