#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "unicode/char_set.hpp"

namespace bsgrep::syntax::ripgrep {

/// Byte offsets in the text that is being read.
struct Extract {
  std::size_t begin;
  std::size_t end;
};

/// A fault of syntax, in ripgrep's words, which editors show to their users.
struct Refusal {
  std::string_view reason;
  Extract place;
  /// Where something that is given twice was given first.
  std::optional<Extract> original;
};

/// The refusal as ripgrep prints it, with carets under the place in `text`.
std::string describe(const Refusal& refusal, std::string_view text);

struct Flags {
  bool ignore_case = false;
  bool multi_line = true;
  bool dot_all = false;
  bool swap_greed = false;
  bool unicode = true;
  bool crlf = false;
  bool verbose = false;
};

/// What a pattern spells out, which decides smart case.
enum class Letters : std::uint8_t { none, small, capital };

Letters letters_of(unicode::Char c);

/// A place in a text of valid UTF-8, and the flags that hold there.
class Reader {
 public:
  Reader(std::string_view text, Flags initial) : flags(initial), text_(text) {}

  [[nodiscard]] std::size_t offset() const { return offset_; }
  void go_back(std::size_t earlier) { offset_ = earlier; }
  [[nodiscard]] std::string_view rest() const { return text_.substr(offset_); }
  [[nodiscard]] bool at_end() const { return offset_ == text_.size(); }
  [[nodiscard]] bool sees(char c) const { return rest().starts_with(c); }

  /// The next character, or at the end one that no pattern holds.
  [[nodiscard]] unicode::Char peek() const;
  unicode::Char take();
  /// Moves past `text` if that comes next.
  bool take(std::string_view text);
  /// Takes a character, and under the flag x the blanks and comments after it.
  unicode::Char take_and_skip();
  void skip_ignored();
  void skip_blanks();

  [[nodiscard]] Extract since(std::size_t begin) const { return {begin, offset_}; }
  [[nodiscard]] Extract next_character() const;

  /// Records a fault of meaning. Like ripgrep, we report it only if the syntax has none.
  void defer(Refusal refusal);
  [[nodiscard]] const std::optional<Refusal>& deferred() const { return deferred_; }

  Flags flags;
  Letters letters = Letters::none;

 private:
  std::string_view text_;
  std::size_t offset_ = 0;
  std::optional<Refusal> deferred_;
};

/// Ripgrep's limit on groups, classes and repeats inside one another.
constexpr std::size_t max_nesting = 250;
constexpr std::string_view too_deep =
    "exceed the maximum number of nested parentheses/brackets (250)";

}  // namespace bsgrep::syntax::ripgrep
