#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "match/keys/key_chooser.hpp"
#include "match/keys/projection.hpp"
#include "match/words/hashing.hpp"

namespace bsgrep::match {

/// Any number of sequences, all found in one pass over a projected text.
///
/// Three sieves follow each other. A table of grams says, for every place, which shapes of key may
/// start there. The bytes of each such shape are hashed into a Bloom filter. The same hash picks a
/// bucket of keys, whose whole sequences are then compared.
class KeySet {
 public:
  /// One bit for each of eight groups of shapes.
  using ShapeGroups = std::uint8_t;

  KeySet(KeyList list, Projection projection);

  [[nodiscard]] const Projection& projection() const { return projection_; }
  [[nodiscard]] std::size_t size() const { return list_.keys.size(); }

  /// The first sieve, for each place that `out` has. It reads a few bytes more.
  void mark(const char* text, std::span<ShapeGroups> out) const;

  /// For each shape of a group, the mask that keeps its bytes.
  [[nodiscard]] std::span<const std::uint64_t> masks(unsigned group) const { return masks_[group]; }

  static std::uint64_t hash(std::uint64_t bytes) { return bytes * hash_multiplier; }
  [[nodiscard]] bool may_hold(std::uint64_t bytes) const { return sieve_.passes(hash(bytes)); }

  /// The keys with these bytes, and a few others.
  [[nodiscard]] std::span<const Key> bucket(std::uint64_t bytes) const {
    const std::size_t index = hash(bytes) >> bucket_shift_;
    return {list_.keys.data() + bucket_bounds_[index],
            list_.keys.data() + bucket_bounds_[index + 1]};
  }

  /// Whether `text`, which ends in a terminator, starts with the sequence of a key.
  [[nodiscard]] bool starts_with(const char* text, const Key& key) const {
    for (const std::uint32_t slot : std::span(list_.slots).subspan(key.first_slot, key.length)) {
      if (!list_.classes[slot][static_cast<std::uint8_t>(*text++)]) return false;
    }
    return true;
  }

 private:
  using GroupOfShape = std::array<ShapeGroups, 1 << key_size>;

  GroupOfShape group_shapes();
  void fill_grams(const GroupOfShape& groups);
  void fill_buckets();

  KeyList list_;
  Projection projection_;
  unsigned gram_shift_ = 0;
  std::vector<ShapeGroups> grams_;
  std::array<std::vector<std::uint64_t>, 8> masks_;
  HashSieve sieve_;
  unsigned bucket_shift_;
  /// The keys are sorted by bucket.
  std::vector<std::uint32_t> bucket_bounds_;
};

}  // namespace bsgrep::match
