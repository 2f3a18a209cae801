#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "match/cycles.hpp"
#include "match/matcher.hpp"
#include "match/words/sieve.hpp"
#include "match/words/window.hpp"
#include "match/words/word_set.hpp"
#include "simd/stream_buffer.hpp"

namespace bsgrep::match {

/// Finds the words of a set in a block, sieving one piece of it at a time.
class WordFinder {
 public:
  explicit WordFinder(const WordSet& words);

  void start(std::string_view block);

  /// The leftmost-longest match that starts at `from` or later.
  std::optional<Span> find(std::size_t from);

  /// The work so far.
  [[nodiscard]] Cycles effort() const {
    return sieve_.effort() + price::word_look_up * static_cast<double>(look_ups_);
  }

 private:
  void load_piece(std::size_t begin);
  std::optional<Span> match_at(std::size_t place);
  [[nodiscard]] bool may_start(std::size_t offset) const;
  [[nodiscard]] bool may_end(std::size_t offset) const;

  const WordSet& words_;
  const Settings& settings_;
  unicode::Encoding encoding_;
  Window window_;
  Sieve sieve_;

  std::string_view block_;
  /// The matches that start in here are the window's to find.
  Span piece_{};
  /// Those places in the window, and the ones that passed the sieves.
  std::size_t places_ = 0;
  simd::ConstStream candidates_;
  std::size_t look_ups_ = 0;
};

}  // namespace bsgrep::match
