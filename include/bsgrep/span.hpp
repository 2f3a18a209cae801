#pragma once

#include <cstddef>
#include <string_view>

namespace bsgrep {

/// A stretch of a text, as byte offsets. The end is not included.
struct Span {
  std::size_t begin = 0;
  std::size_t end = 0;

  /// The stretch itself, in the text that the offsets count from.
  [[nodiscard]] constexpr std::string_view in(std::string_view text) const {
    return text.substr(begin, end - begin);
  }

  friend constexpr bool operator==(Span a, Span b) { return a.begin == b.begin && a.end == b.end; }
  friend constexpr bool operator!=(Span a, Span b) { return !(a == b); }
};

}  // namespace bsgrep
