#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "match/fingerprint/required.hpp"
#include "simd/fingerprint.hpp"

namespace bsgrep::match {

/// What a closer look at a candidate shows, from the least to the most.
enum class Finding : std::uint8_t { nothing, required_part, match };

/// Finds required sequences: vector code probes a few bytes of each, and `inspect` reads the rest.
class FingerprintFilter {
 public:
  /// It takes fewer probes than `most_probes` if the sequences are short.
  FingerprintFilter(const Required& required, std::size_t most_probes);

  [[nodiscard]] const simd::Fingerprint& fingerprint() const { return fingerprint_; }
  [[nodiscard]] const Required& required() const { return required_; }

  /// For a place that the fingerprint passed.
  [[nodiscard]] Finding inspect(std::string_view text, std::size_t place) const {
    Finding best = Finding::nothing;
    for (unsigned buckets = buckets_at(text, place); buckets != 0; buckets &= buckets - 1) {
      for (const Entry& entry : buckets_[__builtin_ctz(buckets)]) {
        if (entry.finding > best && entry.is_at(text, place)) best = entry.finding;
      }
    }
    return best;
  }

 private:
  static constexpr std::size_t bucket_count = 8;

  struct Entry {
    Sequence sequence;
    /// The slot from which the probes' offsets count.
    std::size_t anchor;
    Finding finding;

    [[nodiscard]] bool is_at(std::string_view text, std::size_t place) const {
      if (place < anchor || place - anchor + sequence.size() > text.size()) return false;
      const char* byte = text.data() + place - anchor;
      for (const Slot& slot : sequence) {
        if (!slot.bytes[static_cast<std::uint8_t>(*byte++)]) return false;
      }
      return true;
    }
  };

  [[nodiscard]] unsigned buckets_at(std::string_view text, std::size_t place) const {
    unsigned buckets = used_buckets_;
    if (buckets == 1) return buckets;
    for (const simd::Probe& probe : fingerprint_) {
      if (place + probe.offset < text.size()) {
        buckets &= probe.buckets_of(static_cast<std::uint8_t>(text[place + probe.offset]));
      }
    }
    return buckets;
  }

  void add(Entry entry, std::size_t bucket);

  Required required_;
  simd::Fingerprint fingerprint_;
  std::array<std::vector<Entry>, bucket_count> buckets_;
  unsigned used_buckets_ = 0;
};

}  // namespace bsgrep::match
