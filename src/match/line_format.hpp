#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <string_view>

#include "syntax/frame.hpp"

namespace bsgrep::match {

using syntax::FinalCr;

/// How a block falls into lines.
struct LineFormat {
  char terminator = '\n';
  FinalCr final_cr = FinalCr::data;

  /// The offset of the first byte of the line that holds `offset`, but not before `floor`.
  [[nodiscard]] std::size_t line_begin(std::string_view block, std::size_t offset,
                                       std::size_t floor = 0) const {
    if (offset <= floor) return floor;
    const void* const found = memrchr(block.data() + floor, terminator, offset - floor);
    return found == nullptr ? floor : static_cast<const char*>(found) - block.data() + 1;
  }

  /// The offset of the terminator of the line that holds `offset`, or the size of the block.
  [[nodiscard]] std::size_t line_end(std::string_view block, std::size_t offset) const {
    return std::min(block.find(terminator, offset), block.size());
  }

  /// The line that ends at `end`, without its terminator.
  [[nodiscard]] std::string_view line_until(std::string_view block, std::size_t end) const {
    const std::size_t begin = line_begin(block, end);
    return block.substr(begin, end - begin);
  }

  /// Just past the line that holds `offset`.
  [[nodiscard]] std::size_t next_line(std::string_view block, std::size_t offset) const {
    return std::min(line_end(block, offset) + 1, block.size());
  }

  /// The first lines of a block: about `size` bytes of them, or one that is longer.
  [[nodiscard]] std::string_view first_lines(std::string_view block, std::size_t size) const;

  /// Whether the byte at `offset` is a CR that belongs to the ending of its line.
  [[nodiscard]] bool is_final_cr(std::string_view block, std::size_t offset) const {
    return block[offset] == '\r' && final_cr == FinalCr::line_ending &&
           (offset + 1 == block.size() || block[offset + 1] == terminator);
  }

  /// What a pattern sees of a line that is given without its terminator.
  [[nodiscard]] std::string_view content(std::string_view line) const {
    if (final_cr == FinalCr::line_ending && line.ends_with('\r')) line.remove_suffix(1);
    return line;
  }
};

}  // namespace bsgrep::match
