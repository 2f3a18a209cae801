#include "match/keys/key_set.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <numeric>
#include <utility>

namespace bsgrep::match {
namespace {

/// For each place of a gram, the values that it may have.
using GramValues = std::array<std::uint64_t, gram_size>;

std::uint32_t gram_hash(std::uint32_t bytes) {
  return (bytes & gram_bits * 0x01010101U) * 0x9E3779B1U;
}

template <class Visit>
void for_each_gram(const GramValues& values, std::size_t place, std::uint32_t bytes, Visit visit) {
  if (place == gram_size) return visit(bytes);
  for (std::uint64_t rest = values[place]; rest != 0; rest &= rest - 1) {
    const auto value = static_cast<std::uint32_t>(std::countr_zero(rest));
    for_each_gram(values, place + 1, bytes | value << 8 * place, visit);
  }
}

std::uint64_t mask_of(std::size_t shape) {
  std::uint64_t mask = 0;
  for (std::size_t i = 0; i < key_size; ++i) mask |= (shape >> i & 1) * 0xFF << 8 * i;
  return mask;
}

}  // namespace

KeySet::KeySet(KeyList list, Projection projection)
    : list_(std::move(list)),
      projection_(std::move(projection)),
      sieve_(size()),
      bucket_shift_(shift_for(size(), 1, 24)) {
  fill_grams(group_shapes());
  fill_buckets();
}

/// The commonest shapes get a group to themselves.
KeySet::GroupOfShape KeySet::group_shapes() {
  std::array<std::pair<std::size_t, std::size_t>, 1 << key_size> uses{};
  for (const Key& key : list_.keys) uses[key.shape] = {uses[key.shape].first + 1, key.shape};
  std::sort(uses.rbegin(), uses.rend());
  GroupOfShape groups{};
  const std::size_t alone = masks_.size() / 2;
  for (std::size_t i = 0; i < uses.size() && uses[i].first != 0; ++i) {
    const std::size_t group = i < alone ? i : alone + i % alone;
    groups[uses[i].second] = static_cast<ShapeGroups>(1U << group);
    masks_[group].push_back(mask_of(uses[i].second));
  }
  return groups;
}

void KeySet::fill_grams(const GroupOfShape& groups) {
  std::vector<std::pair<GramValues, ShapeGroups>> all;
  for (const Key& key : list_.keys) {
    GramValues values{};
    for (std::size_t i = 0; i < gram_size; ++i) {
      values[i] = key.offset + i < key.length
                      ? gram_values(list_.classes[list_.slots[key.first_slot + key.offset + i]])
                      : ~std::uint64_t{0};
    }
    all.emplace_back(values, groups[key.shape]);
  }
  std::sort(all.begin(), all.end());
  all.erase(std::unique(all.begin(), all.end()), all.end());

  std::size_t count = 0;
  for (const auto& entry : all) {
    std::size_t own = 1;
    for (const std::uint64_t values : entry.first) own *= std::popcount(values);
    count += own;
  }
  // One entry in about fifty is set, as long as the table fits the second cache.
  const unsigned shift = shift_for(count * 32, 14, count > 100'000 ? 20 : 18);
  gram_shift_ = shift - 32;
  grams_.resize(entries_for(shift));
  for (const auto& entry : all) {
    for_each_gram(entry.first, 0, 0, [&](std::uint32_t gram) {
      grams_[gram_hash(gram) >> gram_shift_] |= entry.second;
    });
  }
}

void KeySet::fill_buckets() {
  std::stable_sort(list_.keys.begin(), list_.keys.end(),
                   [](const Key& a, const Key& b) { return hash(a.bytes) < hash(b.bytes); });
  bucket_bounds_.resize(entries_for(bucket_shift_) + 1);
  for (const Key& key : list_.keys) {
    sieve_.add(hash(key.bytes));
    ++bucket_bounds_[(hash(key.bytes) >> bucket_shift_) + 1];
  }
  std::partial_sum(bucket_bounds_.begin(), bucket_bounds_.end(), bucket_bounds_.begin());
}

void KeySet::mark(const char* text, std::span<ShapeGroups> out) const {
  const ShapeGroups* const grams = grams_.data();
  const unsigned shift = gram_shift_;
#pragma GCC unroll 16
  for (ShapeGroups& groups : out) {
    std::uint32_t bytes = 0;
    std::memcpy(&bytes, text++, sizeof bytes);
    groups = grams[gram_hash(bytes) >> shift];
  }
}

}  // namespace bsgrep::match
