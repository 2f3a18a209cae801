#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "simd/byte_class.hpp"

namespace bsgrep::simd {

/// A set of bytes that finds where a run of its members ends. Such runs are mostly a word or a
/// field, too short to pay for a call to a kernel, so this is inline and takes the 16 bytes that
/// every processor can.
class ByteRun {
 public:
  explicit ByteRun(const ByteSet& set);

  [[nodiscard]] bool contains(char byte) const { return members_[static_cast<std::uint8_t>(byte)]; }

  /// Where the run that starts at `from` ends, or `limit` if that is sooner.
  [[nodiscard]] std::size_t end(std::string_view text, std::size_t from, std::size_t limit) const {
    for (; from < limit && from + width <= text.size() && is_vectorised_; from += width) {
      const unsigned outsiders = outsiders_at(text.data() + from);
      if (outsiders != 0) return std::min(limit, from + std::countr_zero(outsiders));
    }
    while (from < limit && contains(text[from])) ++from;
    return std::min(from, limit);
  }

  /// Where the run that ends at `to` starts, or `floor` if that is later.
  [[nodiscard]] std::size_t begin(std::string_view text, std::size_t to, std::size_t floor) const {
    for (; to > floor && to >= width && is_vectorised_; to -= width) {
      const unsigned outsiders = outsiders_at(text.data() + to - width);
      if (outsiders != 0) return std::max(floor, to - width + std::bit_width(outsiders));
    }
    while (to > floor && contains(text[to - 1])) --to;
    return std::max(to, floor);
  }

 private:
  static constexpr std::size_t width = 16;
  /// Enough for `[\w.%+-]`. With more, the plain loop is as quick.
  static constexpr std::size_t most_ranges = 8;

  using Bytes = std::uint8_t __attribute__((vector_size(width)));
  using Signed = char __attribute__((vector_size(width)));

  /// The bytes that are at most `span` above `first`, wrapping round.
  struct Range {
    Bytes first;
    Bytes span;
  };

  /// A bit for each of 16 bytes that is no member.
  [[nodiscard]] unsigned outsiders_at(const char* text) const {
    Bytes bytes;
    std::memcpy(&bytes, text, width);
    auto inside = bytes - ranges_[0].first <= ranges_[0].span;
    for (std::size_t i = 1; i < range_count_; ++i) {
      inside |= bytes - ranges_[i].first <= ranges_[i].span;
    }
#ifdef __SSE2__
    return ~static_cast<unsigned>(__builtin_ia32_pmovmskb128(std::bit_cast<Signed>(inside))) &
           0xFFFF;
#else
    // The product gathers the low bits of eight bytes in its top one.
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2> >(~inside & 1);
    constexpr std::uint64_t gather = 0x0102040810204080;
    return static_cast<unsigned>(halves[0] * gather >> 56 | halves[1] * gather >> 56 << 8);
#endif
  }

  std::size_t range_count_ = 0;
  bool is_vectorised_ = false;
  std::array<Range, most_ranges> ranges_{};
  std::array<bool, 256> members_{};
};

}  // namespace bsgrep::simd
