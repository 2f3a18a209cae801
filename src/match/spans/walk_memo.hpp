#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

namespace bsgrep::match {

/// Keeps the search for longest matches linear (after Reps, "Maximal-munch tokenization in linear
/// time"). A walk that went far past its last match leaves its states at checkpoints along the
/// way, and a later walk that reaches a checkpoint in one of those states can stop.
class WalkMemo {
 public:
  /// The bytes between checkpoints.
  static constexpr std::size_t spacing = 32;

  void clear();
  [[nodiscard]] bool empty() const { return states_.empty(); }

  /// Walks may now start inside earlier matches, so the way to a match is worth keeping too.
  void expect_overlaps() { overlaps_ = true; }

  /// A walk passes each checkpoint in turn. If an earlier one came by in the same state, this gives
  /// the end of that one's longest match, or some place before the checkpoint if none lay beyond.
  std::optional<std::size_t> pass(std::size_t checkpoint, std::uint64_t state);

  /// The walk has found a match since the last checkpoint.
  void found_match() {
    if (!overlaps_) trail_.clear();
  }

  void end_walk(std::size_t longest) {
    if (!trail_.empty()) keep_trail(longest);
  }

 private:
  struct Visit {
    std::uint64_t state;
    std::size_t longest;
  };

  void keep_trail(std::size_t longest);
  void keep(std::size_t checkpoint, Visit visit);

  bool overlaps_ = false;
  std::size_t trail_begin_ = 0;
  std::vector<std::uint64_t> trail_;
  /// The state of the first visit to each checkpoint, or zero.
  std::vector<std::uint64_t> states_;
  /// Its longest match. Without overlaps none lies beyond, and a long line is spared the memory.
  std::vector<std::size_t> longest_;
  std::unordered_map<std::size_t, std::vector<Visit>> later_visits_;
};

}  // namespace bsgrep::match
