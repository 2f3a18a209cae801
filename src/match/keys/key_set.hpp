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
  static constexpr std::size_t group_count = 8;
  /// One bit for each group of shapes.
  using ShapeGroups = std::uint8_t;

  KeySet(KeyList list, Projection projection);

  [[nodiscard]] const Projection& projection() const { return projection_; }
  [[nodiscard]] std::size_t size() const { return list_.keys.size(); }

  /// The first sieve, whose entries are ShapeGroups.
  [[nodiscard]] const simd::GramTable& grams() const { return grams_; }

  /// What keeps the bytes of one shape, in a list of all the shapes of some groups.
  struct Mask {
    std::uint64_t bytes;
    bool is_last;
  };
  [[nodiscard]] const Mask* first_mask(ShapeGroups groups) const {
    return &masks_[first_masks_[groups]];
  }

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

  [[nodiscard]] GroupOfShape group_shapes() const;
  void list_masks(const GroupOfShape& groups);
  void fill_grams(const GroupOfShape& groups);
  void fill_buckets();

  KeyList list_;
  Projection projection_;
  simd::GramTable grams_{1};
  std::vector<Mask> masks_;
  std::array<std::uint32_t, 1 << group_count> first_masks_{};
  HashSieve sieve_;
  unsigned bucket_shift_;
  /// The keys are sorted by bucket.
  std::vector<std::uint32_t> bucket_bounds_;
};

}  // namespace bsgrep::match
