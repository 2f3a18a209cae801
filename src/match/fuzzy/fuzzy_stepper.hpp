#pragma once

#include <cstdint>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/stepper.hpp"
#include "match/fuzzy/aligner.hpp"

namespace bsgrep::match {

/// The texts that hold a string within some errors of a match. A state is a set of positions, each
/// with its fewest errors, and then the side that was last read.
class FuzzyStepper final : public automata::Stepper {
 public:
  FuzzyStepper(const automata::Positions& positions, const automata::Alphabet& alphabet,
               std::uint32_t most_errors);

  [[nodiscard]] std::size_t symbol_count() const override { return alphabet_.size(); }
  automata::Key start(syntax::Side before) override;
  automata::Key step(automata::Key from, automata::Symbol symbol) override;
  automata::Tag verdict(automata::Key state, syntax::Side after) override;

  /// The state past a match is the empty key.
  [[nodiscard]] automata::Fate fate(automata::Key state) const override {
    return state.empty() ? automata::Fate::accepted : automata::Fate::open;
  }

 private:
  bool completes(automata::Key state, syntax::Side after);

  const automata::Alphabet& alphabet_;
  Aligner aligner_;
  std::vector<std::uint32_t> key_;
};

}  // namespace bsgrep::match
