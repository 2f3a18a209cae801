#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "simd/byte_class.hpp"

namespace bsgrep::simd {

/// One bit for each of eight buckets.
using Buckets = std::uint8_t;

/// A test of the byte at a fixed distance from a place. Looking up both halves of the byte and
/// ANDing gives the buckets that it may belong to.
struct Probe {
  std::uint32_t offset = 0;
  NibbleTable by_low_nibble{};
  NibbleTable by_high_nibble{};
  /// A cheaper test that does as well, if there is one.
  std::optional<Comparison> comparison;

  [[nodiscard]] Buckets buckets_of(std::uint8_t byte) const {
    return by_low_nibble[byte & 0xF] & by_high_nibble[byte >> 4];
  }
};

/// A place passes if all the probes agree on some bucket. Their offsets rise from 0.
using Fingerprint = std::vector<Probe>;

inline bool only_compares(const Fingerprint& fingerprint) {
  return std::all_of(fingerprint.begin(), fingerprint.end(),
                     [](const Probe& probe) { return probe.comparison.has_value(); });
}

inline bool only_equates(const Fingerprint& fingerprint) {
  return std::all_of(fingerprint.begin(), fingerprint.end(), [](const Probe& probe) {
    return probe.comparison && probe.comparison->ignored_bits == 0;
  });
}

constexpr std::size_t max_probes = 6;
constexpr std::size_t max_probe_offset = 63;

}  // namespace bsgrep::simd
