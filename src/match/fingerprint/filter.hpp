#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "match/fingerprint/required.hpp"
#include "match/fingerprint/sequence_check.hpp"
#include "simd/fingerprint.hpp"

namespace bsgrep::match {

/// Finds required sequences: vector code probes a few bytes of each, and `inspect` reads the rest.
class FingerprintFilter {
 public:
  /// It takes fewer probes than `most_probes` if the sequences are short.
  FingerprintFilter(const Required& required, std::size_t most_probes);

  [[nodiscard]] const simd::Fingerprint& fingerprint() const { return fingerprint_; }
  [[nodiscard]] const Required& required() const { return required_; }
  /// A guess at the share of places that the fingerprint passes.
  [[nodiscard]] double pass_rate() const { return pass_rate_; }

  /// Offers each sequence at a place that the fingerprint passed, until `settles` says true.
  template <class Settles>
  bool inspect(std::string_view text, std::size_t place, Settles settles) const {
    for (unsigned buckets = buckets_at(text, place); buckets != 0; buckets &= buckets - 1) {
      for (const Entry& entry : buckets_[__builtin_ctz(buckets)]) {
        const std::size_t begin = place - entry.anchor;
        if (begin > place || !entry.check.starts({text.data() + begin, text.size() - begin})) {
          continue;
        }
        if (settles(entry.proof, std::string_view(text.data() + begin, entry.check.size()))) {
          return true;
        }
      }
    }
    return false;
  }

 private:
  static constexpr std::size_t bucket_count = 8;

  struct Entry {
    SequenceCheck check;
    /// The slot from which the probes' offsets count.
    std::size_t anchor;
    Proof proof;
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

  void add(const Sequence& sequence, std::size_t anchor, Proof proof, std::size_t bucket);

  Required required_;
  simd::Fingerprint fingerprint_;
  std::array<std::vector<Entry>, bucket_count> buckets_;
  unsigned used_buckets_ = 0;
  double pass_rate_ = 0;
};

}  // namespace bsgrep::match
