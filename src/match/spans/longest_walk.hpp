#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "automata/lazy_dfa.hpp"
#include "automata/position_stepper.hpp"
#include "match/settings.hpp"
#include "match/spans/walk_memo.hpp"

namespace bsgrep::match {

/// The followpos automaton of a bare pattern, with no `[any]*` around it.
struct BareAutomaton {
  automata::Alphabet alphabet;
  automata::Positions positions;
};

/// Finds the longest match from a place in a line: it walks the DFA of the bare pattern, and keeps
/// the last place where that accepted. All its walks over a block take linear time together.
class LongestWalk {
 public:
  LongestWalk(const BareAutomaton& automaton, const Settings& settings);

  void start(std::string_view block);

  /// Where the match ends, if there is one.
  std::optional<std::size_t> end_from(std::size_t begin);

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

  /// `begin` itself if no longer match starts there.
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

  const automata::Alphabet& alphabet_;
  LineFormat lines_;
  std::size_t memory_limit_;
  unicode::Encoding encoding_;

  automata::PositionStepper stepper_;
  automata::LazyDfa dfa_;
  WalkMemo memo_;
  /// For the bytes that are a character wherever they stand.
  std::array<Letter, 256> usual_letters_{};

  std::string_view block_;
  std::size_t last_end_ = 0;
};

}  // namespace bsgrep::match
