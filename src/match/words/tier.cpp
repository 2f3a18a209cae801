#include "match/words/tier.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace bsgrep::match {
namespace {

/// The start of a word, safe to load from.
std::array<char, Tier::longest_key> head_of(std::string_view word) {
  std::array<char, Tier::longest_key> head{};
  word.copy(head.data(), head.size());
  return head;
}

/// The last byte goes first: a run of one letter would agree with all the rest at every place.
bool starts_with(std::string_view text, std::string_view word) {
  return text.size() >= word.size() && text[word.size() - 1] == word.back() &&
         text.starts_with(word);
}

}  // namespace

Tier::Tier(const syntax::WordList& words, std::span<const std::uint32_t> members)
    : keys_(members.size()) {
  std::size_t shortest = words[members.front()].size();
  for (const std::uint32_t member : members) shortest = std::min(shortest, words[member].size());
  choose_sizes(members.size(), shortest);
  fill(words, members);
}

void Tier::choose_sizes(std::size_t count, std::size_t shortest) {
  // A longer stride leaves a shorter gram, and many words need a long one to tell them from text.
  const std::size_t telling_gram = 3 + (count > 30 ? 1 : 0) + (count > 1000 ? 1 : 0);
  while (stride_ < load_size && shortest + 1 >= telling_gram + 2 * stride_) stride_ *= 2;
  const std::size_t gram = std::min(load_size, shortest + 1 - stride_);
  gram_multiplier_ = hash_multiplier << 8 * (load_size - gram);
  gram_shift_ = shift_for(count * 32, 12, count > 300'000 ? 22 : 19);

  const std::size_t key = key_length_ = std::min(shortest, Tier::longest_key);
  key_mask_ = ~std::uint64_t{0} >> 8 * (load_size - std::min(key, load_size));
  key_tail_ = key - std::min(key, load_size);

  bucket_shift_ = shift_for(count, 1, 24);
}

void Tier::fill(const syntax::WordList& words, std::span<const std::uint32_t> members) {
  grams_.resize(entries_for(gram_shift_));

  bucket_bounds_.resize(entries_for(bucket_shift_) + 1);
  std::vector<std::uint32_t> buckets;
  buckets.reserve(members.size());
  std::array<bool, 256> is_in_key{};
  for (const std::uint32_t member : members) {
    const auto head = head_of(words[member]);
    for (std::size_t distance = 0; distance < stride_; ++distance) {
      grams_[load_bytes(head.data() + distance) * gram_multiplier_ >> gram_shift_] |=
          static_cast<std::uint8_t>(1U << (stride_ - 1 - distance));
    }
    const std::uint64_t hash = key_hash(head.data());
    keys_.add(hash);
    for (std::size_t i = 0; i < key_length_; ++i) {
      is_in_key[static_cast<std::uint8_t>(head[i])] = true;
    }
    buckets.push_back(static_cast<std::uint32_t>(hash >> bucket_shift_));
  }

  simd::ByteSet key_bytes;
  for (std::size_t byte = 0; byte < is_in_key.size(); ++byte) key_bytes[byte] = is_in_key[byte];
  key_bytes_ = simd::ByteClass(key_bytes);

  // A counting sort. Each short loop has one scattered access, so that its cache misses overlap.
  for (const std::uint32_t bucket : buckets) ++bucket_bounds_[bucket];
  std::partial_sum(bucket_bounds_.begin(), bucket_bounds_.end(), bucket_bounds_.begin());
  std::vector<std::uint32_t> ranks = std::move(buckets);
  for (std::uint32_t& rank : ranks) rank = --bucket_bounds_[rank];
  std::vector<std::string_view> ordered(members.size());
  for (std::size_t i = 0; i < members.size(); ++i) ordered[ranks[i]] = words[members[i]];
  for (std::size_t bucket = 0; bucket + 1 < bucket_bounds_.size(); ++bucket) {
    std::sort(ordered.begin() + bucket_bounds_[bucket],
              ordered.begin() + bucket_bounds_[bucket + 1]);
  }
  for (const std::string_view word : ordered) words_.add(word);
}

template <std::size_t stride>
void Tier::mark_with(const char* text, simd::Stream out) const {
  const std::uint8_t* const grams = grams_.data();
  const std::uint64_t multiplier = gram_multiplier_;
  const unsigned shift = gram_shift_;
  for (simd::Word& word : out) {
    simd::Word marks = 0;
#pragma GCC unroll 64
    for (std::size_t place = 0; place < simd::word_bits; place += stride) {
      marks |= simd::Word{grams[load_bytes(text + place + stride - 1) * multiplier >> shift]}
               << place;
    }
    word = marks;
    text += simd::word_bits;
  }
}

void Tier::mark(const char* text, simd::Stream out) const {
  switch (stride_) {
    case 1: return mark_with<1>(text, out);
    case 2: return mark_with<2>(text, out);
    case 4: return mark_with<4>(text, out);
    default: return mark_with<load_size>(text, out);
  }
}

std::size_t Tier::longest_prefix(std::string_view text) const {
  const std::size_t bucket = key_hash(text.data()) >> bucket_shift_;
  const std::size_t first = bucket_bounds_[bucket];
  // The last word that does not sort after the text is the answer, or else shares it as a prefix.
  for (std::size_t end = bucket_bounds_[bucket + 1]; end != first;) {
    for (std::size_t low = first; end - low > 1;) {
      const std::size_t middle = low + (end - low) / 2;
      (words_[middle] <= text ? low : end) = middle;
    }
    const std::string_view word = words_[--end];
    if (starts_with(text, word)) return word.size();
    if (end != first) {
      text =
          text.substr(0, std::mismatch(word.begin(), word.end(), text.begin(), text.end()).first -
                             word.begin());
    }
  }
  return 0;
}

}  // namespace bsgrep::match
