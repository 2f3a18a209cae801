#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "input/block.hpp"
#include "match/line_format.hpp"
#include "simd/bytes.hpp"

namespace bsgrep::search {

/// Whole lines in a row, and where they stand in their input.
struct Passage {
  const input::Block* block = nullptr;  ///< that holds the text, if any does
  std::string_view text;
  std::uint64_t offset = 0;
  std::uint64_t number = 0;  ///< of the first line

  [[nodiscard]] std::uint64_t end() const { return offset + text.size(); }

  [[nodiscard]] Passage part(std::size_t from, std::size_t to, std::uint64_t its_number) const {
    return {block, text.substr(from, to - from), offset + from, its_number};
  }

  /// Cuts off up to `count` lines at the front, and gives them.
  Passage take_front(std::uint64_t count, match::LineFormat format) {
    std::size_t cut = 0;
    std::uint64_t taken = 0;
    if (count >= text.size() && !text.empty()) {  // All of them, so counting is quicker.
      cut = text.size();
      taken = simd::count(text.substr(0, cut - 1), format.terminator) + 1;
    }
    for (; taken < count && cut < text.size(); ++taken) cut = format.next_line(text, cut);
    const Passage front = part(0, cut, number);
    *this = part(cut, text.size(), number + taken);
    return front;
  }

  /// Up to `count` lines at the back, given the number of the line that follows them.
  [[nodiscard]] Passage back(std::uint64_t count, std::uint64_t next_number,
                             match::LineFormat format) const {
    std::size_t cut = text.size();
    std::uint64_t taken = 0;
    for (; taken < count && cut > 0; ++taken) cut = format.line_begin(text, cut - 1);
    return part(cut, text.size(), next_number - taken);
  }
};

}  // namespace bsgrep::search
