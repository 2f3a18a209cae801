#include "match/keys/key_set.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace bsgrep::match {
namespace {

/// For each place of a gram, the values that it may have.
using GramValues = std::array<std::uint64_t, gram_size>;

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
  const GroupOfShape groups = group_shapes();
  list_masks(groups);
  fill_grams(groups);
  fill_buckets();
}

/// The commonest shapes get a group to themselves.
KeySet::GroupOfShape KeySet::group_shapes() const {
  std::array<std::pair<std::size_t, std::size_t>, 1 << key_size> uses{};
  for (const Key& key : list_.keys) uses[key.shape] = {uses[key.shape].first + 1, key.shape};
  std::sort(uses.rbegin(), uses.rend());
  GroupOfShape groups{};
  const std::size_t alone = group_count / 2;
  for (std::size_t i = 0; i < uses.size() && uses[i].first != 0; ++i) {
    const std::size_t group = i < alone ? i : alone + i % alone;
    groups[uses[i].second] = static_cast<ShapeGroups>(1U << group);
  }
  return groups;
}

void KeySet::list_masks(const GroupOfShape& groups) {
  const std::size_t used = std::reduce(groups.begin(), groups.end(), 0U, std::bit_or());
  for (std::size_t wanted = 1; wanted <= used; ++wanted) {
    first_masks_[wanted] = static_cast<std::uint32_t>(masks_.size());
    for (std::size_t shape = 0; shape < groups.size(); ++shape) {
      if ((groups[shape] & wanted) != 0) masks_.push_back({mask_of(shape), false});
    }
    masks_.back().is_last = true;
  }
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
  grams_ = simd::GramTable(64 - shift_for(count * 32, 14, count > 100'000 ? 20 : 18));
  for (const auto& entry : all) {
    for_each_gram(entry.first, 0, 0, [&](std::uint32_t gram) {
      grams_.entries[grams_.index_of(gram)] |= entry.second;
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

}  // namespace bsgrep::match
