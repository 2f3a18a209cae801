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

bool VisitsWithGroups::is_first(std::span<const std::size_t> state) {
  // About 100 MB.
  constexpr std::size_t most_states = 1'000'000;
  if (seen_.size() == most_states) seen_.clear();
  return seen_.emplace(reinterpret_cast<const char*>(state.data()), state.size_bytes()).second;
}

}  // namespace bsgrep::match
