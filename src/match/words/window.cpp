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
  } else if (!fold_at_equal_length(*folding_, original)) {
    size_ = folding_->fold(original, bytes_.data(), &shifts_);
  }
}

/// The quick way: ASCII by vector code, then each of the other characters where it stands.
bool Window::fold_at_equal_length(const Folding& folding, std::string_view original) {
  if (!folding.is_plain_on_ascii()) return false;
  if (kernels_.copy_upper_case(original, bytes_.data())) return true;
  const simd::Stream marks = marks_.with_size(simd::stream_size(size_));
  kernels_.classify(folding.beginnings(), text(), 0, marks);
  const std::span<const std::uint32_t> places = places_.of(marks, kernels_);
  return std::all_of(places.begin(), places.end(), [&](std::size_t place) {
    return folding.fold_in_place({bytes_.data(), size_}, place);
  });
}

}  // namespace bsgrep::match
