#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "match/words/hashing.hpp"
#include "simd/kernels.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::match {

/// Words of about the same least length, behind two sieves and a hash table.
///
/// The first sieve hashes a few bytes at every `stride`th place. Any word covers one such place
/// within its first `stride` bytes, and a table says at which distances a word has those bytes.
/// The second hashes the key, which is as much of a word as the shortest has. The same hash picks
/// the sorted bucket in which the word is then looked up.
class Tier {
 public:
  /// A text must be readable this far past any place that is asked about.
  static constexpr std::size_t overread = 80;
  static constexpr std::size_t longest_key = 16;

  /// `members` are indexes into `words`, of which a copy is kept.
  Tier(const syntax::WordList& words, std::span<const std::uint32_t> members);

  [[nodiscard]] std::size_t stride() const { return stride_; }
  [[nodiscard]] std::size_t key_length() const { return key_length_; }
  /// The bytes that keys are made of.
  [[nodiscard]] const simd::ByteClass& key_bytes() const { return key_bytes_; }

  /// The first sieve: marks the places where a word may start, a whole stream of them.
  void mark(const char* text, simd::Stream out) const;

  /// The second sieve.
  [[nodiscard]] bool may_start_at(const char* text) const { return keys_.passes(key_hash(text)); }

  /// The length of the longest word that `text` starts with, or 0.
  [[nodiscard]] std::size_t longest_prefix(std::string_view text) const;

 private:
  [[nodiscard]] std::uint64_t key_hash(const char* text) const {
    return hash_pair(load_bytes(text) & key_mask_, load_bytes(text + key_tail_) & key_mask_);
  }

  template <std::size_t stride>
  void mark_with(const char* text, simd::Stream out) const;
  void choose_sizes(std::size_t count, std::size_t shortest);
  void fill(const syntax::WordList& words, std::span<const std::uint32_t> members);

  std::size_t stride_ = 1;
  /// Multiplying by it drops the bytes past a gram, and hashes the rest.
  std::uint64_t gram_multiplier_ = 0;
  unsigned gram_shift_ = 0;
  /// Bit `stride - 1 - d` is set if a word has the gram at distance d.
  std::vector<std::uint8_t> grams_;

  /// A key is two loads, which overlap if it is shorter than 16 bytes.
  std::size_t key_length_ = 0;
  simd::ByteClass key_bytes_{simd::ByteSet()};
  std::uint64_t key_mask_ = 0;
  std::size_t key_tail_ = 0;
  HashSieve keys_;

  unsigned bucket_shift_ = 0;
  std::vector<std::uint32_t> bucket_bounds_;
  /// Bucket after bucket.
  syntax::WordList words_;
};

}  // namespace bsgrep::match
