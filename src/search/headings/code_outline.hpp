#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "search/headings/code_reader.hpp"
#include "search/headings/definition.hpp"
#include "search/headings/outline.hpp"

namespace bsgrep::search {

/// Definitions at any depth and, as in `git grep -p`, any line at the margin that starts with a
/// name. A heading holds the lines that are indented further, and those within its brackets.
/// Indentation has the last word, so a bracket that a macro hides spoils one function at most.
class CodeOutline : public Outline {
 public:
  explicit CodeOutline(const Language& language) : reader_(language) {}

  const Heading* read(const Line& line, std::string_view content) override;

 protected:
  void close_all();

 private:
  struct Scope {
    Heading heading;
    Definition definition;
    std::size_t indent;
    std::size_t depth;  ///< of the brackets around the heading
    /// It is not known yet whether a body follows.
    bool is_doubtful;
  };

  [[nodiscard]] bool is_in_brackets_of(const Scope& scope) const;
  [[nodiscard]] const Scope* innermost(std::size_t indent) const;
  [[nodiscard]] Definition definition_here(std::string_view code) const;
  void close_scopes_before(std::string_view code, Definition definition);
  void open_scope(const Line& line, std::string_view code, Definition definition);
  void follow(std::string_view code);

  CodeReader reader_;
  std::vector<Scope> scopes_;
  /// Of the last line that did not begin inside a comment or a string.
  std::size_t indent_ = 0;
  /// The last line was the last of the innermost scope.
  bool scope_has_ended_ = false;
};

/// For text in no known language, which may still be code. Nothing reaches past a line that starts
/// with a word at the margin, unless that is a label.
class PlainOutline final : public CodeOutline {
 public:
  PlainOutline();

  const Heading* read(const Line& line, std::string_view content) override;
  [[nodiscard]] bool can_start_afresh() const override { return true; }
  [[nodiscard]] bool starts_afresh(std::string_view content) const override;
};

}  // namespace bsgrep::search
