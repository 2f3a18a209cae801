#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "match/backtrack/program.hpp"
#include "match/backtrack/visits.hpp"
#include "match/matcher.hpp"

namespace bsgrep::match {

/// Runs a program from one place, trying its ways in Perl's order. It gives what a DFA cannot: the
/// first match rather than the longest, groups, and back-references.
class Backtracker {
 public:
  /// Which of the ways that match is wanted. Of those that end at one place it is always the first.
  enum class Ending : std::uint8_t { first, longest, at_limit };

  struct Goal {
    Ending ending;
    /// Nothing beyond is taken, though anchors see it.
    std::size_t limit;
  };

  enum class Outcome : std::uint8_t { matched, failed, overspent };

  /// Work, in about the time of one instruction.
  using Steps = std::int64_t;

  explicit Backtracker(const Program& program);

  void start(std::string_view block);

  /// Keeps no record of visits, which is quickest on the patterns that people write but may take
  /// exponential time. So it pays out of `credit`, and gives up when that is spent.
  Outcome run_plainly(std::size_t begin, Goal goal, Steps& credit);

  /// Keeps that record, from one call to the next. If the program is linear, so is the time.
  Outcome run_with_visits(std::size_t begin, Goal goal, Steps& credit);

  /// Of the last run that matched.
  [[nodiscard]] const Match& match() const { return match_; }
  Groups groups();

 private:
  template <bool remembers>
  class Machine;

  /// What is to be tried, or undone, when the way at hand fails.
  struct Frame {
    enum class Kind : std::uint8_t { choice, shorter_run, longer_run, slots };

    Kind kind;
    /// How many of the rounds that are open have taken nothing yet; or the index of two slots.
    std::uint32_t count;
    const Instruction* instruction;
    /// The place, and the shortest end of a run or the members that it may yet take; or what the
    /// two slots held.
    std::size_t at;
    std::size_t bound;
  };

  static constexpr std::size_t unset = ~std::size_t{0};
  /// Each group has its begin, its end, where it was last opened, and a spare. Group 0 keeps the
  /// pattern in place of its end.
  static constexpr std::size_t slots_per_group = 4;

  template <bool remembers>
  Outcome run(std::size_t begin, Goal goal, Steps& credit);
  /// Runs a look-around or an atomic group. Gives the place to go on from, or `unset`.
  std::size_t run_body(const Instruction& head, std::size_t at, Steps& credit);
  bool is_first_visit_with_groups(std::size_t at, std::size_t bit);

  const Program& program_;
  unicode::Encoding encoding_;
  std::string_view text_;
  std::vector<Frame> stack_;
  std::vector<std::size_t> slots_;
  /// The slots of the longest match, where the search went on past it.
  std::vector<std::size_t> best_slots_;
  bool has_best_slots_ = false;
  Visits visits_;
  VisitsWithGroups visits_with_groups_;
  std::vector<std::size_t> state_;
  Match match_{};
  std::vector<std::optional<Span>> groups_;
};

}  // namespace bsgrep::match
