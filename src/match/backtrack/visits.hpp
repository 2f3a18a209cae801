#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace bsgrep::match {

/// The most that a backtracker's stack may take, and its record of visits too.
constexpr std::size_t backtracking_memory = std::size_t{1} << 30;

[[noreturn]] void refuse_for_memory();

/// The choices that a backtracker has met at each place: a row of bits for each. What failed once
/// fails again, so none is tried twice, and the time is linear (as in RE2's BitState).
class Visits {
 public:
  explicit Visits(std::size_t bits_in_row) : bits_in_row_(bits_in_row) {}

  /// Notes a visit, and tells whether it is the first.
  bool is_first(std::size_t place, std::size_t bit) {
    const std::size_t index = (place - origin_) * bits_in_row_ + bit;
    if (index / 64 >= words_.size()) grow(index / 64);
    const std::uint64_t mask = std::uint64_t{1} << index % 64;
    const bool is_new = (words_[index / 64] & mask) == 0;
    words_[index / 64] |= mask;
    return is_new;
  }

  /// No earlier place will be asked about, unless this is called with one.
  void advance_to(std::size_t place);
  /// Forgets the visits from the place that it has advanced to through `last`.
  void forget(std::size_t first, std::size_t last);
  void clear() { words_.clear(); }

 private:
  void grow(std::size_t word);

  std::size_t bits_in_row_;
  std::size_t origin_ = 0;
  std::vector<std::uint64_t> words_;
};

/// The same where the future also depends on what groups have matched. It only makes the time
/// polynomial, and starts afresh when it is full.
class VisitsWithGroups {
 public:
  bool is_first(std::span<const std::size_t> state);
  void clear() {
    states_.clear();
    table_.clear();
  }

 private:
  /// The cell that holds the state, or the free one where it belongs.
  std::uint32_t& cell_of(std::span<const std::size_t> state);

  /// All have the same size, and lie end to end.
  std::vector<std::size_t> states_;
  /// Where each ends, by its hash; 0 is a free cell.
  std::vector<std::uint32_t> table_;
};

}  // namespace bsgrep::match
