#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "automata/lazy_dfa.hpp"
#include "automata/position_stepper.hpp"
#include "match/matcher.hpp"
#include "match/plan.hpp"
#include "match/streams/match_starts.hpp"
#include "match/walk_memo.hpp"

namespace bsgrep::match {

/// Finds leftmost-longest matches: from each place where one may start, it walks the DFA of the
/// bare pattern and keeps the last place where that accepted.
class SpanFinder {
 public:
  SpanFinder(const Plan& plan, const SpanPlan& span_plan);

  void start(std::string_view block);
  std::optional<Span> next();
  void resume_at(std::size_t offset);

 private:
  /// A character of the text, or with Side::edge the end of its line.
  struct Letter {
    automata::Symbol symbol{};
    automata::Side side = automata::Side::edge;
    std::uint8_t length = 0;
  };

  struct Walk {
    automata::StateId state;
    std::size_t at;
    std::size_t longest;
  };

  /// The next place from `from_` on that is worth a walk; the size of the block if there is none.
  std::size_t next_start();
  [[nodiscard]] std::size_t next_first_byte() const;

  std::size_t longest_from(std::size_t begin);
  /// Tells whether the walk got that far.
  bool walk_until(std::size_t stop, Walk& walk);

  [[nodiscard]] Letter letter_at(std::size_t offset) const {
    if (offset == block_.size()) return {};
    const Letter usual = usual_letters_[static_cast<std::uint8_t>(block_[offset])];
    return usual.length == 1 ? Letter{usual.symbol, usual.side, 1} : unusual_letter_at(offset);
  }
  [[nodiscard]] Letter unusual_letter_at(std::size_t offset) const;
  [[nodiscard]] Letter letter_of(unicode::Decoded c) const;
  [[nodiscard]] automata::Side side_before(std::size_t offset) const;
  [[nodiscard]] bool is_line_end(std::size_t offset) const;

  const automata::Alphabet& alphabet_;
  LineFormat lines_;
  std::size_t memory_limit_;
  unicode::Encoding encoding_;

  automata::PositionStepper stepper_;
  automata::LazyDfa dfa_;
  WalkMemo memo_;
  std::array<bool, 256> may_start_{};
  /// For the bytes that are a character wherever they stand.
  std::array<Letter, 256> usual_letters_{};
  std::optional<MatchStarts> starts_;

  std::string_view block_;
  std::size_t from_ = 0;
  /// The text that is being searched, and whether `starts_` knows it. If not, `may_start_` decides.
  Span stretch_{};
  bool starts_known_ = false;
};

}  // namespace bsgrep::match
