#pragma once

#include <cstdint>

namespace bsgrep::syntax {

/// How much of its surroundings a match must fill.
enum class Extent : std::uint8_t { anywhere, word, line };

/// Whether a match stays within one line, or may run over the whole text.
enum class Reach : std::uint8_t { line, text };

/// What a CR is at the very end of a line.
enum class FinalCr : std::uint8_t { data, line_ending };

/// How a match must lie in the text, which the pattern itself does not say.
struct Frame {
  Extent extent = Extent::anywhere;
  Reach reach = Reach::line;
  char terminator = '\n';
  FinalCr final_cr = FinalCr::data;

  friend bool operator==(Frame, Frame) = default;
};

}  // namespace bsgrep::syntax
