#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "match/matcher.hpp"

namespace bsgrep::match {

/// Keeps matches from overlapping, and empty ones to where they are reported.
class MatchCursor {
 public:
  void start(std::string_view block, char terminator, EmptyMatches empty) {
    const bool ends_with_line = block.empty() || block.back() == terminator;
    empty_before_ = empty == EmptyMatches::skipped ? 0 : block.size() + (ends_with_line ? 0 : 1);
    resume_at(0);
  }

  void resume_at(std::size_t offset) {
    from_ = offset;
    follows_match_ = false;
  }

  /// Where the next match may start.
  [[nodiscard]] std::size_t from() const { return from_; }

  /// Moves past the next match, and tells whether it is to be reported.
  bool pass(Span match) {
    const bool is_empty = match.begin == match.end;
    const bool is_wanted =
        !is_empty || (match.end < empty_before_ && !(follows_match_ && match.end == from_));
    from_ = std::max(from_ + 1, match.end + (is_empty ? 1 : 0));
    follows_match_ = !is_empty;
    return is_wanted;
  }

 private:
  std::size_t from_ = 0;
  bool follows_match_ = false;
  std::size_t empty_before_ = 0;
};

}  // namespace bsgrep::match
