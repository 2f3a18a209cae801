#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "simd/bytes.hpp"

namespace bsgrep::match {

/// Byte offsets, the end not included.
struct Span {
  std::size_t begin;
  std::size_t end;

  /// Leftmost, then longest.
  [[nodiscard]] bool is_better_than(Span other) const {
    return begin != other.begin ? begin < other.begin : end > other.end;
  }

  friend bool operator==(Span, Span) = default;
};

/// Runs a pattern, with scratch space of its own: one for each thread.
///
/// A block is whole lines, each with its terminator, which only the last may lack. Nothing outside
/// the block is read.
class Matcher {
 public:
  virtual ~Matcher() = default;

  /// Appends, in order, where each line with a match ends: the offset of its terminator, or the
  /// size of the block if it has none.
  virtual void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) = 0;

  /// The same, with the survey of the block. Both in one pass take no longer than either.
  virtual simd::Survey survey_and_find_lines(std::string_view block, char terminator,
                                             std::vector<std::size_t>& line_ends) {
    const simd::Survey survey = simd::survey(block, terminator);
    find_lines(block, line_ends);
    return survey;
  }

  /// Like `find_lines`, but free to leave out the lines that end at `known`, which are in order.
  virtual void find_other_lines(std::string_view block, std::span<const std::size_t> /*known*/,
                                std::vector<std::size_t>& line_ends) {
    find_lines(block, line_ends);
  }

  /// Whether one line, given without its terminator, holds a match.
  virtual bool matches(std::string_view line) = 0;

  /// Starts a walk over the matches in a block. Many lines at a time are cheaper than one. The
  /// functions above may be called during the walk.
  virtual void start_matches(std::string_view block) = 0;

  /// The next match that is not empty: leftmost, then longest, and never overlapping the last.
  virtual std::optional<Span> next_match() = 0;

  /// Lets the walk go on from `offset`, which may lie inside the last match but not before it.
  virtual void resume_at(std::size_t offset) = 0;
};

/// A compiled pattern: immutable, and shared by all threads. It must outlive its matchers.
class Pattern {
 public:
  virtual ~Pattern() = default;

  [[nodiscard]] virtual std::unique_ptr<Matcher> matcher() const = 0;

  /// The plan in words, as whole lines.
  [[nodiscard]] virtual std::string explain() const = 0;
};

}  // namespace bsgrep::match
