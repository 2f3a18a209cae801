#include "match/backtrack/visits.hpp"

#include <algorithm>
#include <stdexcept>

namespace bsgrep::match {

void refuse_for_memory() {
  throw std::runtime_error("finding a match took more than the limit of 1 GiB of memory");
}

void Visits::advance_to(std::size_t place) {
  // Rows go in batches of 64, which fill whole words, and only when that halves the record.
  const std::size_t batches = (place - origin_) / 64;
  if (place < origin_ || batches * bits_in_row_ >= words_.size()) {
    words_.clear();
    origin_ = place;
  } else if (2 * batches * bits_in_row_ >= words_.size()) {
    words_.erase(words_.begin(),
                 words_.begin() + static_cast<std::ptrdiff_t>(batches * bits_in_row_));
    origin_ += 64 * batches;
  }
}

void Visits::forget(std::size_t first, std::size_t last) {
  const std::size_t end = std::min((last + 1 - origin_) * bits_in_row_, 64 * words_.size());
  // The word that `first` starts in may go whole, since its other rows are past.
  const std::size_t begin = std::min((first - origin_) * bits_in_row_, end);
  std::fill(words_.data() + begin / 64, words_.data() + end / 64, 0);
  if (end % 64 != 0) words_[end / 64] &= ~std::uint64_t{0} << end % 64;
}

void Visits::grow(std::size_t word) {
  if (word >= backtracking_memory / sizeof(std::uint64_t)) refuse_for_memory();
  words_.resize(word + 1);
}

std::uint32_t& VisitsWithGroups::cell_of(std::span<const std::size_t> state) {
  std::uint64_t hash = 0;
  for (const std::size_t part : state) hash = (hash ^ part) * 0x9E3779B97F4A7C15;
  for (std::size_t at = hash >> 32;; ++at) {
    std::uint32_t& end = table_[at & (table_.size() - 1)];
    if (end == 0 || std::equal(state.begin(), state.end(), &states_[end - state.size()])) {
      return end;
    }
  }
}

bool VisitsWithGroups::is_first(std::span<const std::size_t> state) {
  // 128 MiB.
  constexpr std::size_t most_words = std::size_t{1} << 24;
  if (states_.size() >= most_words) clear();
  if (2 * states_.size() >= table_.size() * state.size()) {
    table_.assign(std::max<std::size_t>(64, 4 * table_.size()), 0);
    for (std::size_t at = 0; at < states_.size(); at += state.size()) {
      cell_of(std::span(states_).subspan(at, state.size())) =
          static_cast<std::uint32_t>(at + state.size());
    }
  }
  std::uint32_t& end = cell_of(state);
  if (end != 0) return false;
  states_.insert(states_.end(), state.begin(), state.end());
  end = static_cast<std::uint32_t>(states_.size());
  return true;
}

}  // namespace bsgrep::match
