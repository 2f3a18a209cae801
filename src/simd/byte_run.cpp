#include "simd/byte_run.hpp"

namespace bsgrep::simd {

ByteRun::ByteRun(const ByteSet& set) {
  for_each_byte(set, [this](std::uint8_t byte) { members_[byte] = true; });
  if (set.all()) ranges_[range_count_++].span += 0xFF;
  for (unsigned first = 0; first < set.size(); ++first) {
    if (!members_[first] || members_[(first - 1) % set.size()]) continue;
    if (range_count_ == most_ranges) return;
    std::uint8_t span = 0;
    while (members_[(first + span + 1) % set.size()]) ++span;
    ranges_[range_count_++] = {Bytes{} + static_cast<std::uint8_t>(first), Bytes{} + span};
  }
  is_vectorised_ = range_count_ > 0 && std::endian::native == std::endian::little;
}

}  // namespace bsgrep::simd
