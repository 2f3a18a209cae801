#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/options.hpp"
#include "syntax/set_expression.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::syntax {

/// Picks out the patterns that are just strings, or alternatives of strings, at the pace of
/// copying.
class PlainReader {
 public:
  PlainReader(std::string_view list, const Options& options);

  /// How many bytes at the start of `list` are whole lines that are each a word as they stand.
  [[nodiscard]] std::size_t measure_words(std::string_view list) const;

  /// Adds the strings of `pattern` to `words` if that is all it holds, and says whether it did.
  bool read(std::string_view pattern, WordList& words);

 private:
  /// What a byte does. `wide` is a part of a character that needs a closer look.
  enum class Role : std::uint8_t { literal, wide, backslash, bar, other };
  using Roles = std::array<Role, 256>;

  [[nodiscard]] bool sees_only_strings(std::string_view list) const;
  /// The role of the byte at `index`, which first moves past a backslash.
  Role take_role(std::string_view text, std::size_t& index) const;
  [[nodiscard]] bool is_utf8() const { return locale_.encoding() == unicode::Encoding::utf8; }
  [[nodiscard]] bool is_respelled(unicode::Char c) const;
  bool read_alternatives(std::string_view pattern);
  bool end_word();
  bool respell_word();

  unicode::Locale locale_;
  Folding folding_;
  bool joins_accents_;
  /// Whether a word with several spellings is kept as all of them, rather than left to a tree.
  bool respells_;
  Roles bare_{};
  Roles escaped_{};
  Role final_backslash_ = Role::other;
  std::string word_;
  std::vector<std::string> found_;
};

}  // namespace bsgrep::syntax
