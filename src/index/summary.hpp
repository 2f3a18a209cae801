#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "index/bits.hpp"

// The summary of a file is a Bloom filter of its grams: each run of four bytes, as it stands and in
// small letters. Some searches need to know of a single character beyond ASCII, so the first two
// bytes of each are added too.
namespace bsgrep::index {

constexpr std::size_t gram_length = 4;

/// The hash of a gram. In a summary of any height it sets the bit that its low bits name.
enum class Probe : std::uint32_t {};

constexpr std::size_t tallest_summary = std::size_t{1} << 24;

constexpr Probe probe_of(std::uint32_t gram) {
  return static_cast<Probe>(gram * std::uint64_t{0x9E3779B97F4A7C15} >> 40);
}

/// A pair is alone in its search, so it gets several bits where a gram has its neighbours.
constexpr std::uint32_t probes_per_pair = 6;

constexpr Probe probe_of_pair(std::uint32_t pair, std::uint32_t which) {
  return probe_of(pair | (0xFFF0 + which) << 16);
}

constexpr bool starts_pair(std::uint8_t byte) { return byte >= 0xC0; }

constexpr std::uint8_t small_letter(std::uint8_t byte) {
  return byte >= 'A' && byte <= 'Z' ? static_cast<std::uint8_t>(byte - 'A' + 'a') : byte;
}

class Summariser {
 public:
  explicit Summariser(std::uint64_t file_size);

  /// Each piece after the first repeats the last `gram_length - 1` bytes of the one before.
  void add(std::string_view piece);

  /// As low as its grams allow, and empty if they are too many to rule anything out.
  Bits finish() &&;

 private:
  Bits bits_;
};

}  // namespace bsgrep::index
