#pragma once

#include <cstddef>
#include <string_view>

namespace bsgrep::simd {

struct Survey {
  std::size_t terminators = 0;
  bool has_nul = false;
  bool has_non_ascii = false;

  Survey& operator+=(Survey more) {
    terminators += more.terminators;
    has_nul |= more.has_nul;
    has_non_ascii |= more.has_non_ascii;
    return *this;
  }
  friend bool operator==(Survey, Survey) = default;
};

/// One pass over `text` for all that a search asks of a block besides its matches.
Survey survey(std::string_view text, char terminator);

std::size_t count(std::string_view text, char byte);

bool is_valid_utf8(std::string_view text);

}  // namespace bsgrep::simd
