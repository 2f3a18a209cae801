#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "match/spans/finder.hpp"
#include "match/spans/match_cursor.hpp"
#include "match/spans/start_lines.hpp"

namespace bsgrep::match {

/// The walk over the matches that a finder gives, in the whole block or only where `start_lines`
/// let one start.
class MatchWalk {
 public:
  MatchWalk(std::unique_ptr<Finder> finder, std::optional<StartLines> start_lines, char terminator)
      : finder_(std::move(finder)), start_lines_(std::move(start_lines)), terminator_(terminator) {}

  void start(std::string_view block, EmptyMatches empty) {
    size_ = block.size();
    cursor_.start(block, terminator_, empty);
    finder_->start(block, empty);
    if (start_lines_) start_lines_->start(block);
  }

  std::optional<Match> next() {
    while (cursor_.from() <= size_) {
      const std::optional<Span> starts =
          start_lines_ ? start_lines_->next(cursor_.from()) : Span{cursor_.from(), size_};
      if (!starts) break;
      const std::optional<Match> match = finder_->find(starts->begin, starts->end);
      if (!match) {
        cursor_.resume_at(starts->end + 1);
      } else if (cursor_.pass(*match)) {
        return match;
      }
    }
    return std::nullopt;
  }

  void resume_at(std::size_t offset) { cursor_.resume_at(offset); }
  Finder::Captures captures() { return finder_->captures(); }

 private:
  std::unique_ptr<Finder> finder_;
  std::optional<StartLines> start_lines_;
  char terminator_;
  std::size_t size_ = 0;
  MatchCursor cursor_;
};

}  // namespace bsgrep::match
