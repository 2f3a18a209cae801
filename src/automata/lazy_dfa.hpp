#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "automata/dfa.hpp"
#include "automata/ids.hpp"
#include "automata/stepper.hpp"

namespace bsgrep::automata {

/// The subset construction, one transition at a time: numbers a stepper's states as they are
/// reached and remembers the way between them. Its user bounds the memory with `forget_all_but`.
class LazyDfa {
 public:
  explicit LazyDfa(Stepper& stepper);

  StateId start(Side before) {
    if (starts_[before] == unknown) starts_[before] = number(stepper_.start(before));
    return starts_[before];
  }

  StateId next(StateId state, Symbol symbol) {
    const StateId known = transitions_[index(state) * symbol_count_ + index(symbol)];
    return known != unknown ? known : explore(state, symbol);
  }

  [[nodiscard]] Tag verdict(StateId state, Side after) const {
    return states_[index(state)].verdicts[after];
  }
  [[nodiscard]] Fate fate(StateId state) const { return states_[index(state)].fate; }
  /// A hash of the state's key: unlike its number, it outlasts `forget_all_but`.
  [[nodiscard]] std::uint64_t fingerprint(StateId state) const {
    return states_[index(state)].hash;
  }
  [[nodiscard]] Key key(StateId state) const;

  [[nodiscard]] std::size_t size() const { return states_.size(); }
  [[nodiscard]] std::size_t memory() const { return memory_; }

  /// Drops every other state, and gives the survivor's new number.
  StateId forget_all_but(StateId survivor);

 private:
  static constexpr StateId unknown = static_cast<StateId>(~0U);

  struct State {
    std::uint64_t hash;
    std::uint32_t key_begin;
    std::uint32_t key_size;
    BySide<Tag> verdicts;
    Fate fate;
  };

  StateId explore(StateId state, Symbol symbol);
  StateId number(Key new_key);
  StateId& slot_for(Key wanted, std::uint64_t hash);
  void grow_slots();

  Stepper& stepper_;
  std::size_t symbol_count_;
  BySide<StateId> starts_{unknown, unknown, unknown};
  std::vector<State> states_;
  std::vector<std::uint32_t> keys_;
  std::vector<StateId> transitions_;
  /// An open-addressed index from keys to states, at most half full.
  std::vector<StateId> slots_;
  std::size_t memory_ = 0;
};

}  // namespace bsgrep::automata
