#include "match/spans/walk_memo.hpp"

#include <algorithm>
#include <bit>

namespace bsgrep::match {

void WalkMemo::clear() {
  overlaps_ = false;
  states_.clear();
  longest_.clear();
  if (!later_visits_.empty()) later_visits_ = {};
}

std::optional<std::size_t> WalkMemo::pass(std::size_t checkpoint, std::uint64_t state) {
  state |= 1;
  if (checkpoint < states_.size()) {
    if (states_[checkpoint] == state) {
      return checkpoint < longest_.size() ? longest_[checkpoint] : 0;
    }
    if (const auto later = later_visits_.find(checkpoint); later != later_visits_.end()) {
      for (const Visit visit : later->second) {
        if (visit.state == state) return visit.longest;
      }
    }
  }
  if (trail_.empty()) trail_begin_ = checkpoint;
  trail_.push_back(state);
  return std::nullopt;
}

void WalkMemo::keep_trail(std::size_t longest) {
  // A short way is cheaper to walk again than to remember.
  if (trail_.size() > 2) {
    states_.resize(std::max(states_.size(), trail_begin_ + trail_.size()));
    if (overlaps_) longest_.resize(states_.size());
    for (std::size_t i = 0; i < trail_.size(); ++i) keep(trail_begin_ + i, {trail_[i], longest});
  }
  trail_.clear();
}

void WalkMemo::keep(std::size_t checkpoint, Visit visit) {
  if (states_[checkpoint] == 0) {
    states_[checkpoint] = visit.state;
    if (overlaps_) longest_[checkpoint] = visit.longest;
    return;
  }
  // Every nth checkpoint has room for n visits: the more states come by, the thinner each is
  // spread.
  constexpr std::size_t least_room = 8;
  const std::size_t room = std::size_t{1} << std::countr_zero(checkpoint);
  if (room < least_room) return;
  std::vector<Visit>& later = later_visits_[checkpoint];
  if (later.size() < room) later.push_back(visit);
}

}  // namespace bsgrep::match
