#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "match/literals/formula.hpp"
#include "simd/bytes.hpp"
#include "syntax/ids.hpp"

namespace bsgrep::match {

/// Byte offsets, the end not included.
struct Span {
  std::size_t begin;
  std::size_t end;

  friend bool operator==(Span, Span) = default;
};

using syntax::GroupId;
using syntax::PatternId;

/// A stretch that a pattern matches. It may be empty.
struct Match : Span {
  /// Which pattern of the list. Only Identity::each_pattern tells them apart.
  PatternId pattern{};
  /// How many errors it has, in an approximate search.
  std::uint32_t distance = 0;
};

/// An empty match is never reported right at the end of another, nor after the last terminator.
enum class EmptyMatches : std::uint8_t { skipped, reported };

/// Where each group of a match lies, by GroupId. One that took no part is nothing, or past the end.
using Groups = std::span<const std::optional<Span>>;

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
  virtual void start_matches(std::string_view block, EmptyMatches empty) = 0;

  /// The next match: the leftmost, then the one that the dialect prefers. Matches never overlap.
  virtual std::optional<Match> next_match() = 0;

  /// Lets the walk go on from `offset`, which may lie inside the last match but not before it.
  virtual void resume_at(std::size_t offset) = 0;

  /// The groups of the match that was given last, as offsets into the block. They last until the
  /// next call.
  virtual Groups groups() { return {}; }

  /// Appends, in order, each pattern that matches a line, given without its terminator.
  virtual void find_patterns(std::string_view line, std::vector<PatternId>& patterns) {
    if (matches(line)) patterns.push_back({});
  }
};

/// A compiled pattern: immutable, and shared by all threads. It must outlive its matchers.
class Pattern {
 public:
  virtual ~Pattern() = default;

  [[nodiscard]] virtual std::unique_ptr<Matcher> matcher() const = 0;

  /// The most terminators that one match may hold; nothing if there is no bound, or if a match
  /// depends on where the text begins or ends. Unless it is 0, which it always is for Reach::line,
  /// a block must hold every line that a match touches, and only the walk over matches is of use.
  [[nodiscard]] virtual std::optional<std::size_t> most_line_breaks() const { return 0; }
  /// True of every text that holds a match, on its bytes. It is worked out on each call.
  [[nodiscard]] virtual Formula required() const { return {}; }
  /// The plan in words, as whole lines.
  [[nodiscard]] virtual std::string explain() const = 0;
};

}  // namespace bsgrep::match
