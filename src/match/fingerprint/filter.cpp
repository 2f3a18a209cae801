#include "match/fingerprint/filter.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

namespace bsgrep::match {
namespace {

using Offsets = std::vector<std::size_t>;

/// A probe of a commoner class than this costs more than it saves.
constexpr double commonest_probe = 0.95;
/// Neighbouring bytes come together far more often than by chance.
constexpr double neighbour_penalty = 3;

/// The rarest slots of a single sequence, counted from the first of them.
Offsets scattered_offsets(const Sequence& sequence, std::size_t most) {
  std::vector<double> costs;
  for (const Slot& slot : sequence) costs.push_back(slot.frequency);
  Offsets offsets;
  constexpr double taken = 1e9;
  while (offsets.size() < most) {
    const std::size_t best = std::min_element(costs.begin(), costs.end()) - costs.begin();
    if (costs[best] >= taken || (!offsets.empty() && sequence[best].frequency > commonest_probe)) {
      break;
    }
    offsets.push_back(best);
    costs[best] = taken;
    if (best > 0) costs[best - 1] *= neighbour_penalty;
    if (best + 1 < costs.size()) costs[best + 1] *= neighbour_penalty;
  }
  std::sort(offsets.begin(), offsets.end());
  const std::size_t first = offsets.front();
  for (std::size_t& offset : offsets) offset -= first;
  return offsets;
}

struct Anchor {
  std::size_t slot = 0;
  double pass_rate = 1;
};

/// Where the probes meet the rarest bytes of `sequence`.
Anchor choose_anchor(const Sequence& sequence, const Offsets& offsets) {
  Anchor best;
  for (std::size_t slot = 0; slot < sequence.size(); ++slot) {
    double rate = 1;
    for (std::size_t i = 0; i < offsets.size() && slot + offsets[i] < sequence.size(); ++i) {
      const bool is_neighbour = i > 0 && offsets[i] == offsets[i - 1] + 1;
      rate *= std::min(
          1.0, sequence[slot + offsets[i]].frequency * (is_neighbour ? neighbour_penalty : 1));
    }
    if (rate < best.pass_rate) best = {slot, rate};
  }
  return best;
}

/// All sequences share the offsets, so those that suit each are tried on the others.
Offsets choose_offsets(const Sequences& sequences, std::size_t most) {
  Offsets best{0};
  double lowest_rate = std::numeric_limits<double>::max();
  for (const Sequence& model : sequences) {
    Offsets offsets = scattered_offsets(model, most);
    double rate = 0;
    for (const Sequence& sequence : sequences) rate += choose_anchor(sequence, offsets).pass_rate;
    if (rate < lowest_rate) {
      lowest_rate = rate;
      best = std::move(offsets);
    }
  }
  return best;
}

/// What all of several sequences begin with, if that is long enough to be worth probing alone.
/// Probes that are the same for all are comparisons, which are quicker than look-ups.
Sequence shared_beginning(const Sequences& sequences) {
  constexpr std::size_t shortest = 6;
  Sequence shared = sequences.size() > 1 ? sequences.front() : Sequence();
  for (const Sequence& other : sequences) {
    shared.erase(std::mismatch(shared.begin(), shared.end(), other.begin(), other.end()).first,
                 shared.end());
  }
  return shared.size() < shortest ? Sequence() : shared;
}

/// A set as parts that each pair some high nibbles with some low ones.
std::vector<simd::ByteSet> nibble_products(const simd::ByteSet& set) {
  std::map<std::uint64_t, simd::ByteSet> by_low_nibbles;
  const simd::ByteSet row = simd::byte_range(0, 0xF);
  for (std::size_t first = 0; first < set.size(); first += 0x10) {
    const simd::ByteSet lows = set >> first & row;
    if (lows.any()) by_low_nibbles[lows.to_ullong()] |= lows << first;
  }
  std::vector<simd::ByteSet> parts;
  parts.reserve(by_low_nibbles.size());
  for (const auto& [lows, part] : by_low_nibbles) parts.push_back(part);
  return parts;
}

/// One bucket passes every mix of a class's nibbles: for \w that takes in the space. So the first
/// probed class that is no such mix is dealt out over the buckets, if there are enough to spare.
Sequences sharpened(const Sequence& sequence, std::size_t anchor, const Offsets& offsets,
                    std::size_t buckets) {
  for (const std::size_t offset : offsets) {
    if (anchor + offset >= sequence.size()) break;
    const std::vector<simd::ByteSet> parts = nibble_products(sequence[anchor + offset].bytes);
    if (parts.size() < 2 || parts.size() > buckets) continue;
    Sequences variants(parts.size(), sequence);
    for (std::size_t i = 0; i < parts.size(); ++i) variants[i][anchor + offset] = Slot(parts[i]);
    return variants;
  }
  return {sequence};
}

}  // namespace

FingerprintFilter::FingerprintFilter(const Required& required, std::size_t most_probes)
    : required_(required) {
  const Sequence shared =
      most_probes < simd::max_probes ? shared_beginning(required.sequences) : Sequence();
  const Offsets offsets = shared.empty() ? choose_offsets(required.sequences, most_probes)
                                         : scattered_offsets(shared, most_probes);
  for (const std::size_t offset : offsets) {
    fingerprint_.push_back({.offset = static_cast<std::uint32_t>(offset)});
  }

  // Oddities are too short to meet every probe, so they would spoil any bucket they shared.
  const std::size_t shared_buckets = bucket_count - (required.oddities.empty() ? 0 : 1);

  for (std::size_t i = 0; i < required.sequences.size(); ++i) {
    const Sequence& sequence = required.sequences[i];
    const Anchor anchor = choose_anchor(shared.empty() ? sequence : shared, offsets);
    if (shared.empty() || i == 0) pass_rate_ += anchor.pass_rate;
    std::size_t bucket = i * shared_buckets / required.sequences.size();
    for (const Sequence& variant :
         sharpened(sequence, anchor.slot, offsets, shared_buckets / required.sequences.size())) {
      add(variant, anchor.slot, required.proof, bucket++);
    }
  }
  for (const Sequence& oddity : required.oddities) {
    add(oddity, 0, Proof::part, bucket_count - 1);
  }
}

void FingerprintFilter::add(const Sequence& sequence, std::size_t anchor, Proof proof,
                            std::size_t bucket) {
  const auto bit = static_cast<simd::Buckets>(1U << bucket);
  for (simd::Probe& probe : fingerprint_) {
    const std::size_t at = anchor + probe.offset;
    const simd::ByteSet bytes = at < sequence.size() ? sequence[at].bytes : ~simd::ByteSet();
    simd::for_each_byte(bytes, [&](std::uint8_t byte) {
      probe.by_low_nibble[byte & 0xF] |= bit;
      probe.by_high_nibble[byte >> 4] |= bit;
    });
    const std::optional<simd::Comparison> own = simd::Comparison::of(bytes);
    probe.comparison = used_buckets_ == 0 || probe.comparison == own ? own : std::nullopt;
  }
  buckets_[bucket].push_back({SequenceCheck(sequence), anchor, proof});
  used_buckets_ |= bit;
}

}  // namespace bsgrep::match
