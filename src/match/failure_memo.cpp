#include "match/failure_memo.hpp"

#include <algorithm>
#include <bit>

namespace bsgrep::match {

void FailureMemo::clear() {
  failed_.clear();
  if (!more_failed_.empty()) more_failed_ = {};
}

bool FailureMemo::is_hopeless(std::size_t checkpoint, std::uint64_t state) {
  state |= 1;
  if (checkpoint < failed_.size()) {
    if (failed_[checkpoint] == state) return true;
    const auto more = more_failed_.find(checkpoint);
    if (more != more_failed_.end() &&
        std::count(more->second.begin(), more->second.end(), state) != 0) {
      return true;
    }
  }
  if (trail_.empty()) trail_begin_ = checkpoint;
  trail_.push_back(state);
  return false;
}

void FailureMemo::keep_trail() {
  // A short way is cheaper to walk again than to remember.
  if (trail_.size() > 2) {
    failed_.resize(std::max(failed_.size(), trail_begin_ + trail_.size()));
    for (std::size_t i = 0; i < trail_.size(); ++i) keep(trail_begin_ + i, trail_[i]);
  }
  trail_.clear();
}

void FailureMemo::keep(std::size_t checkpoint, std::uint64_t state) {
  if (failed_[checkpoint] == 0) {
    failed_[checkpoint] = state;
    return;
  }
  // Every nth checkpoint has room for n states: the more states fail, the thinner each is spread.
  constexpr std::size_t least_room = 8;
  const std::size_t room = std::size_t{1} << std::countr_zero(checkpoint);
  if (room < least_room) return;
  std::vector<std::uint64_t>& more = more_failed_[checkpoint];
  if (more.size() < room) more.push_back(state);
}

}  // namespace bsgrep::match
