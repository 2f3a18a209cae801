#include "match/words/window.hpp"

#include <algorithm>

#include "match/words/tier.hpp"

namespace bsgrep::match {

void Window::load(std::string_view original) {
  // A sieve fills a whole stream, however little of it the text needs.
  constexpr std::size_t slack = simd::stream_granule * simd::word_bits + Tier::overread;
  const std::size_t room = original.size() * (folding_ ? Folding::most_growth : 1) + slack;
  if (bytes_.size() < room) bytes_.resize(room);
  shifts_.clear();
  size_ = original.size();
  if (!folding_) {
    original.copy(bytes_.data(), size_);
  } else if (!folding_->is_plain_on_ascii() || !kernels_.copy_upper_case(original, bytes_.data())) {
    size_ = folding_->fold(original, bytes_.data(), &shifts_);
  }
}

std::size_t Window::translate(std::size_t place, std::size_t Shift::*from,
                              std::size_t Shift::*to) const {
  const auto after = std::partition_point(shifts_.begin(), shifts_.end(),
                                          [&](const Shift& shift) { return shift.*from <= place; });
  if (after == shifts_.begin()) return place;
  const Shift& last = *(after - 1);
  return last.*to + (place - last.*from);
}

}  // namespace bsgrep::match
