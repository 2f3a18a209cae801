#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "match/cycles.hpp"
#include "match/words/word_set.hpp"
#include "simd/stream_buffer.hpp"

namespace bsgrep::match {

/// Finds the places in a window where a word of a set may start. Its loops have no branch that
/// depends on the text.
class Sieve {
 public:
  explicit Sieve(const WordSet& words);

  /// Covers at least the first `places` of `text`, which can be read past its end as a Window can.
  /// The stream lasts until the next call.
  simd::ConstStream candidates(std::string_view text, std::size_t places);

  /// For a set of whole tokens: the one that starts at a candidate.
  [[nodiscard]] std::string_view token_at(std::size_t place) const;

  /// The work so far.
  [[nodiscard]] Cycles effort() const { return effort_; }

 private:
  void sift(const Tier& tier, std::size_t places);
  void sift(const TokenTable& tokens);
  simd::Stream token_bytes();
  void keep_runs(simd::Stream members, std::size_t length) const;
  void add_candidates(std::span<const std::uint32_t> places);

  const WordSet& words_;
  const Settings& settings_;
  const simd::Kernels& kernels_;
  /// The bytes after which a whole word or line may start.
  simd::ByteClass may_separate_;
  /// The characters of one byte that are part of a token.
  simd::ByteClass in_token_;
  simd::ByteClass leads_;

  std::string_view text_;
  simd::Stream candidates_;
  /// For a set of whole tokens, exactly the bytes that are part of none.
  simd::Stream separators_;
  struct {
    simd::StreamBuffer candidates, marks, spare, separators;
  } buffers_;
  simd::PlaceList marked_;
  Cycles effort_ = 0;
};

}  // namespace bsgrep::match
