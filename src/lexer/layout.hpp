#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "lexer/lexer.hpp"

namespace bsgrep::lexer {

using Numbers = std::vector<std::size_t>;

/// Lower verdicts stand for no token, and for a skipped one.
inline constexpr std::size_t first_kind_verdict = 2;

/// The tables of a generated lexer, as header_template describes them.
struct Layout {
  /// The names of the tokens that are not skipped.
  std::vector<std::string> kinds;
  bool is_wide = false;
  std::size_t width = 0;
  std::size_t start = 0;
  Numbers cells;
  Numbers byte_columns;
  /// The code points past ASCII where the column may change, and the column from there on.
  Numbers stretch_starts;
  Numbers stretch_columns;
};

Layout lay_out(const Lexer& lexer);

}  // namespace bsgrep::lexer
