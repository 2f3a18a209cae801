#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "syntax/options.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::syntax {

/// Picks out the patterns that are just strings, or alternatives of strings, at the pace of
/// copying.
class PlainReader {
 public:
  explicit PlainReader(const Options& options);

  /// Adds the strings of `pattern` to `words` if that is all it holds, and says whether it did.
  bool read(std::string_view pattern, WordList& words);

 private:
  /// What a byte does, as bits that a whole pattern can be ORed into. `wide` is a part of a UTF-8
  /// sequence.
  enum class Role : std::uint8_t { literal = 0, wide = 1, backslash = 2, bar = 4, other = 8 };
  using Roles = std::array<Role, 256>;

  bool read_alternatives(std::string_view pattern);
  bool end_word();
  bool respell_word();

  const Options& options_;
  Roles bare_{};
  Roles escaped_{};
  std::string word_;
  std::vector<std::string> found_;
};

}  // namespace bsgrep::syntax
