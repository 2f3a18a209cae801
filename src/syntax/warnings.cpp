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

}  // namespace

Diagnostic stray_backslash_warning(const Cursor& cursor, const Token& escaped) {
  const std::string message =
      "stray \\ before " + name_of_escaped(escaped, cursor.options().locale);
  return cursor.describe({message, R"(drop it, or write \\ for a backslash)"}, escaped.text);
}

Diagnostic leading_repeat_warning(const Cursor& cursor, const Token& repeat) {
  const std::string name(repeat.text.starts_with('{') ? "{...}" : repeat.text);
  const std::string message = name + " at start of expression";
  const std::string cure = std::string("it repeats nothing; write \\") + repeat.text.front() +
                           " for the character itself";
  return cursor.describe({message, cure}, repeat.text);
}

}  // namespace bsgrep::syntax
