#pragma once

#include <cstdint>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/nfa.hpp"
#include "automata/stepper.hpp"

namespace bsgrep::automata {

/// The subsets of an NFA's states, each closed under empty moves. An assertion waits until the next
/// character is known, and the key of a subset with one ends with the side that was last read.
class NfaStepper final : public Stepper {
 public:
  /// The alphabet must respect the NFA's sets.
  NfaStepper(const Nfa& nfa, const Alphabet& alphabet);

  [[nodiscard]] std::size_t symbol_count() const override { return alphabet_.size(); }
  Key start(Side before) override;
  Key step(Key from, Symbol symbol) override;
  Tag verdict(Key state, Side after) override;
  [[nodiscard]] std::size_t hidden_work() const override { return edges_tried_; }

 private:
  using Members = std::vector<std::uint32_t>;

  /// The members of `state`, and the states behind its assertions that hold.
  Key pass_assertions(Key state, Side after);
  void begin_set(Members& members);
  void insert(StateId state, Members& members);
  template <class Predicate>
  void close(Members& members, Predicate can_take);
  Key finish_key(Side before);

  const Nfa& nfa_;
  const Alphabet& alphabet_;
  /// One character of each symbol speaks for them all.
  std::vector<unicode::Char> samples_;
  Members key_;
  Members passed_;
  /// A state is in the set being built if its stamp is the current one.
  std::vector<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 0;
  std::size_t edges_tried_ = 0;
};

}  // namespace bsgrep::automata
