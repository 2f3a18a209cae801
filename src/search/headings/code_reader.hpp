#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace bsgrep::search {

/// A comment or a string that may run over several lines.
struct Enclosure {
  std::string_view open;
  std::string_view close;
  bool has_escapes = false;
};

/// As much of a programming language as it takes to tell its code from its comments and strings.
struct Language {
  std::string_view line_comment;
  std::span<const Enclosure> enclosures;
  /// A line that starts with `#` is no code, and nor are those that a backslash joins to it.
  bool has_directives = false;
  bool has_regex_literals = false;
};

/// Strips lines of their comments and strings, and keeps track of the open brackets.
class CodeReader {
 public:
  explicit CodeReader(const Language& language) : language_(language) {}

  /// Whether the next line begins inside a comment, a string or a directive.
  [[nodiscard]] bool is_enclosed() const { return enclosure_ != nullptr || in_directive_; }

  /// The code of the next line, with no blanks around it and `"` for each string. It lasts until
  /// the next call.
  std::string_view code_of(std::string_view line);

  /// Opens and closes the brackets of that code.
  void follow_brackets(std::string_view code);
  /// The open brackets, outermost first.
  [[nodiscard]] std::string_view brackets() const { return brackets_; }
  /// For where the indentation shows that a bracket was misread.
  void close_brackets_from(std::size_t depth);

 private:
  std::size_t take_token(std::string_view rest, char before);
  std::size_t take_enclosed(std::string_view rest);
  [[nodiscard]] bool opens_string(char c) const;

  const Language& language_;
  const Enclosure* enclosure_ = nullptr;
  bool in_directive_ = false;
  std::string code_;
  std::string brackets_;
};

}  // namespace bsgrep::search
