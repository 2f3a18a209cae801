#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

namespace bsgrep::match {

/// Keeps the search for longest matches linear (after Reps, "Maximal-munch tokenization in linear
/// time"). A walk that went far past its last match leaves its states at checkpoints along the
/// way, and a later walk that reaches a checkpoint in one of those states can stop.
class FailureMemo {
 public:
  /// The bytes between checkpoints.
  static constexpr std::size_t spacing = 32;

  void clear();
  [[nodiscard]] bool empty() const { return failed_.empty(); }

  /// A walk passes each checkpoint in turn. Tells whether it is known to find no more.
  bool is_hopeless(std::size_t checkpoint, std::uint64_t state);
  /// The walk has found a match, so the way there was no failure.
  void found_match() { trail_.clear(); }
  void end_walk() {
    if (!trail_.empty()) keep_trail();
  }

 private:
  void keep_trail();
  void keep(std::size_t checkpoint, std::uint64_t state);

  std::size_t trail_begin_ = 0;
  std::vector<std::uint64_t> trail_;
  /// The first failed state at each checkpoint, or zero.
  std::vector<std::uint64_t> failed_;
  std::unordered_map<std::size_t, std::vector<std::uint64_t>> more_failed_;
};

}  // namespace bsgrep::match
