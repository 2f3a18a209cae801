#include "syntax/posix/warnings.hpp"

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

/// Empty if a backslash before `c` was likely meant as itself. `rest` follows the brackets.
std::string_view cure_in_brackets(char c, std::string_view rest) {
  if (c == 'w' || c == 'W') return "word characters are [[:alnum:]_]; or use -P";
  if (c == 's' || c == 'S') return "white space is [[:space:]]; or use -P";
  if (c == '-') return "put - last in the brackets for the character itself, or use -P";
  if (c == ']') {
    const std::size_t next = rest.find_first_of("[]");
    const bool has_spare_bracket =
        next != rest.npos && (rest[next] == ']' || rest.substr(0, next).ends_with('\\'));
    return has_spare_bracket ? "put ] first in the brackets for the character itself, or use -P"
                             : "";
  }
  const bool is_operator = std::string_view("$()*+.?[^{|}").find(c) != std::string_view::npos;
  return is_operator ? R"(drop it, write \\ for a backslash, or use -P)" : "";
}

}  // namespace

Diagnostic stray_backslash_warning(const Cursor& cursor, const Token& escaped) {
  const std::string message =
      "stray \\ before " + name_of_escaped(escaped, cursor.options().locale);
  const bool is_perl_escape =
      std::u32string_view(U"0aAcefgGhHkKNoQRvVXzZ").find(escaped.character) != std::string::npos;
  return cursor.describe({.message = message,
                          .cure = cure_for_escaped(escaped.character),
                          .suggests_perl = is_perl_escape},
                         escaped.text);
}

std::optional<Diagnostic> escape_in_brackets_warning(const Cursor& cursor,
                                                     std::string_view bracket) {
  std::optional<Diagnostic> first;
  for (std::size_t at = bracket.find('\\'); at != bracket.npos; at = bracket.find('\\', at + 2)) {
    const std::string_view escape = bracket.substr(at, 2);
    const std::string_view cure = cure_in_brackets(escape[1], cursor.rest());
    if (cure.empty()) continue;
    const bool is_class = unicode::is_alphanumeric(static_cast<unicode::Char>(escape[1]));
    const std::string message =
        std::string(escape) + (is_class ? " in brackets is a backslash and a letter"
                                        : " in brackets is a backslash, which escapes nothing");
    const Diagnostic warning =
        cursor.describe({.message = message, .cure = cure, .suggests_perl = is_class}, escape);
    if (is_class) return warning;
    if (!first) first = warning;
  }
  return first;
}

std::optional<Diagnostic> named_boundary_warning(const Cursor& cursor, const Token& assertion) {
  constexpr Fault fault{R"(\b{...} is a word edge and then plain text, as it is under -P)",
                        R"(write \< for the start of a word and \> for its end, or use bsrg)"};
  if (assertion.text != "\\b") return std::nullopt;
  for (const std::string_view name : {"{start}", "{end}", "{start-half}", "{end-half}"}) {
    if (cursor.sees(name)) return cursor.describe(fault, assertion.text);
  }
  return std::nullopt;
}

Diagnostic leading_repeat_warning(const Cursor& cursor, const Token& repeat) {
  const std::string name(repeat.text.starts_with('{') ? "{...}" : repeat.text);
  const std::string message = name + " at start of expression";
  const std::string cure = std::string("it repeats nothing; write \\") + repeat.text.front() +
                           " for the character itself";
  const bool may_be_verb = repeat.text == "*" && cursor.rest().find(')') != std::string::npos;
  return cursor.describe({.message = message, .cure = cure, .suggests_perl = may_be_verb},
                         repeat.text);
}

}  // namespace bsgrep::syntax
