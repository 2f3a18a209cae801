#include "match/spans/span_finder.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace bsgrep::match {
namespace {

/// Twice what the DFA and the record of visits take together, so that giving up always pays.
constexpr Backtracker::Steps credit_per_byte = 8;
/// A fraction of a millisecond: what one try may take before a record of visits is worth keeping.
constexpr Backtracker::Steps first_credit = 50'000;
/// A search has run away when one match takes a few seconds more than its text accounts for.
constexpr Backtracker::Steps runaway_steps = 500'000'000;
constexpr Backtracker::Steps runaway_steps_per_byte = 1000;

}  // namespace

SpanFinder::SpanFinder(const SpanPlan& plan, syntax::Preference preference)
    : plan_(plan),
      starts_(plan),
      is_linear_(plan.has_automaton() || plan.program().is_linear),
      goal_{preference == syntax::Preference::first && plan.has_program()
                ? Backtracker::Ending::first
                : Backtracker::Ending::longest} {
  if (plan.suits_backtracking() && !plan.program().needs_visits) credit_ = first_credit;
}

void SpanFinder::start(std::string_view block, EmptyMatches empty) {
  block_ = block;
  goal_.limit = block.size();
  starts_.start(block, empty);
  if (backtracker_) backtracker_->start(block);
  if (walk_) walk_->start(block);
  if (credit_ >= 0) credit_ += credit_per_byte * static_cast<Steps>(block.size());
}

std::optional<Match> SpanFinder::find(std::size_t from, std::size_t last) {
  Steps allowance = runaway_steps;
  for (std::size_t begin = from; (begin = starts_.next(begin, last)) <= last; from = begin++) {
    allowance = std::min(runaway_steps,
                         allowance + runaway_steps_per_byte * static_cast<Steps>(begin - from));
    if (is_linear_ ? matches_at(begin) : matches_without_bound(begin, allowance)) return match_;
  }
  return std::nullopt;
}

bool SpanFinder::matches_at(std::size_t begin) {
  const Outcome outcome =
      credit_ < 0 ? Outcome::overspent : backtracker().run_plainly(begin, goal_, credit_);
  if (outcome != Outcome::matched) {
    return outcome == Outcome::overspent && matches_with_bound(begin);
  }
  match_ = backtracker_->match();
  knows_groups_ = true;
  return true;
}

bool SpanFinder::matches_with_bound(std::size_t begin) {
  if (!plan_.has_automaton()) return backtrack_with_visits(begin, goal_);
  const std::optional<std::size_t> end = walk().end_from(begin);
  if (!end) return false;
  if (goal_.ending == Backtracker::Ending::first) return backtrack_with_visits(begin, goal_);
  match_ = {{begin, *end}};
  knows_groups_ = false;
  return true;
}

bool SpanFinder::matches_without_bound(std::size_t begin, Steps& allowance) {
  Steps credit = credit_ < 0 ? 0 : first_credit;
  allowance -= credit;
  Outcome outcome = backtracker().run_plainly(begin, goal_, credit);
  allowance += credit;
  if (outcome == Outcome::overspent || allowance < 0) {
    outcome = backtracker_->run_with_visits(begin, goal_, allowance);
  }
  if (outcome == Outcome::overspent) {
    throw std::runtime_error(
        "the search ran away: back-references or look-around took more than the limit of 500 "
        "million steps for one match");
  }
  match_ = backtracker_->match();
  knows_groups_ = true;
  return outcome == Outcome::matched;
}

bool SpanFinder::backtrack_with_visits(std::size_t begin, Backtracker::Goal goal) {
  Steps endless = std::numeric_limits<Steps>::max();
  knows_groups_ = backtracker().run_with_visits(begin, goal, endless) == Outcome::matched;
  if (knows_groups_) match_ = backtracker_->match();
  return knows_groups_;
}

Finder::Captures SpanFinder::captures() {
  if (!knows_groups_ && plan_.has_program()) {
    backtrack_with_visits(match_.begin, {Backtracker::Ending::at_limit, match_.end});
  }
  if (knows_groups_) return {match_.pattern, backtracker_->groups()};
  whole_ = match_;
  return {match_.pattern, {&whole_, 1}};
}

Backtracker& SpanFinder::backtracker() {
  if (!backtracker_) backtracker_.emplace(plan_.program()).start(block_);
  return *backtracker_;
}

LongestWalk& SpanFinder::walk() {
  if (!walk_) {
    walk_ = std::make_unique<LongestWalk>(plan_.automaton(), plan_.settings());
    walk_->start(block_);
  }
  return *walk_;
}

}  // namespace bsgrep::match
