#pragma once

#include <cstddef>
#include <string_view>

namespace bsgrep::simd {

struct Survey {
  std::size_t terminators = 0;
  bool has_nul = false;
  bool has_non_ascii = false;
};

/// One pass over `text` for all that a search asks of a block besides its matches.
Survey survey(std::string_view text, char terminator);

std::size_t count(std::string_view text, char byte);

bool is_valid_utf8(std::string_view text);

}  // namespace bsgrep::simd
