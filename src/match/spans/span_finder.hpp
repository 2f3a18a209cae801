#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>

#include "match/backtrack/backtracker.hpp"
#include "match/spans/finder.hpp"
#include "match/spans/longest_walk.hpp"
#include "match/spans/span_plan.hpp"
#include "match/spans/starts.hpp"

namespace bsgrep::match {

/// Our own finder of matches. From each likely start it first lets the backtracker try plainly,
/// which is quickest on most patterns. That is paid from a credit that grows with the text. Once
/// it is spent, the DFA finds each match, and the backtracker, keeping a record of its visits,
/// only tells the first end from the longest and reads off the groups. So the time is linear.
///
/// Back-references and look-around have no such bound, and a search that runs away is stopped.
class SpanFinder final : public Finder {
 public:
  SpanFinder(const SpanPlan& plan, syntax::Preference preference);

  void start(std::string_view block, EmptyMatches empty) override;
  std::optional<Match> find(std::size_t from, std::size_t last) override;
  Captures captures() override;

 private:
  using Outcome = Backtracker::Outcome;
  using Steps = Backtracker::Steps;

  bool matches_at(std::size_t begin);
  bool matches_with_bound(std::size_t begin);
  bool matches_without_bound(std::size_t begin, Steps& allowance);
  bool backtrack_with_visits(std::size_t begin, Backtracker::Goal goal);
  Backtracker& backtracker();
  LongestWalk& walk();

  const SpanPlan& plan_;
  Starts starts_;
  std::optional<Backtracker> backtracker_;
  std::unique_ptr<LongestWalk> walk_;
  bool is_linear_ = true;
  /// For plain runs. It is negative once they are given up.
  Steps credit_ = -1;

  std::string_view block_;
  Backtracker::Goal goal_;
  Match match_{};
  /// Whether the backtracker has found `match_`, and so knows its groups.
  bool knows_groups_ = false;
  std::optional<Span> whole_;
};

}  // namespace bsgrep::match
