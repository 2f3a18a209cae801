#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace bsgrep::match {

/// What a CR is at the very end of a line.
enum class FinalCr : std::uint8_t { data, line_ending };

/// How a block falls into lines.
struct LineFormat {
  char terminator = '\n';
  FinalCr final_cr = FinalCr::data;

  /// The offset of the first byte of the line that holds `offset`.
  [[nodiscard]] std::size_t line_begin(std::string_view block, std::size_t offset) const;

  /// The offset of the terminator of the line that holds `offset`, or the size of the block.
  [[nodiscard]] std::size_t line_end(std::string_view block, std::size_t offset) const;

  /// The first lines of a block: about `size` bytes of them, or one that is longer.
  [[nodiscard]] std::string_view first_lines(std::string_view block, std::size_t size) const;

  /// What a pattern sees of a line that is given without its terminator.
  [[nodiscard]] std::string_view content(std::string_view line) const {
    if (final_cr == FinalCr::line_ending && line.ends_with('\r')) line.remove_suffix(1);
    return line;
  }
};

}  // namespace bsgrep::match
