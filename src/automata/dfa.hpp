#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "automata/ids.hpp"
#include "automata/stepper.hpp"

namespace bsgrep::automata {

/// One value for each Side, since an assertion may look past either end of a word.
template <class Value>
struct BySide {
  std::array<Value, syntax::all_sides.size()> values;

  Value& operator[](Side side) { return values[index(side)]; }
  const Value& operator[](Side side) const { return values[index(side)]; }
  [[nodiscard]] bool is_uniform() const { return values[0] == values[1] && values[1] == values[2]; }

  friend auto operator<=>(const BySide&, const BySide&) = default;
};

/// A complete deterministic automaton over the symbols of an alphabet.
struct Dfa {
  std::size_t symbol_count = 0;
  BySide<StateId> starts{};
  /// A row of `symbol_count` for each state.
  std::vector<StateId> transitions;
  std::vector<BySide<Tag>> verdicts;

  [[nodiscard]] std::size_t size() const { return verdicts.size(); }
  [[nodiscard]] StateId start() const { return starts[Side::edge]; }

  [[nodiscard]] std::span<const StateId> row(StateId state) const {
    return std::span(transitions).subspan(index(state) * symbol_count, symbol_count);
  }
  [[nodiscard]] StateId next(StateId state, Symbol symbol) const {
    return row(state)[index(symbol)];
  }
  [[nodiscard]] Tag verdict(StateId state, Side after = Side::edge) const {
    return verdicts[index(state)][after];
  }

  /// Exact in a minimal DFA, where a state with a settled fate leads only to itself.
  [[nodiscard]] Fate fate(StateId state) const {
    const std::span<const StateId> targets = row(state);
    const auto stays = [state](StateId target) { return target == state; };
    if (!verdicts[index(state)].is_uniform() ||
        !std::all_of(targets.begin(), targets.end(), stays)) {
      return Fate::open;
    }
    return verdict(state) == Tag::none ? Fate::rejected : Fate::accepted;
  }

  friend bool operator==(const Dfa&, const Dfa&) = default;
};

/// A finished DFA, for whatever runs on a stepper.
class DfaStepper final : public Stepper {
 public:
  explicit DfaStepper(const Dfa& dfa) : dfa_(dfa) {}

  [[nodiscard]] std::size_t symbol_count() const override { return dfa_.symbol_count; }
  Key start(Side before) override { return key_of(dfa_.starts[before]); }
  Key step(Key from, Symbol symbol) override { return key_of(dfa_.next(StateId{from[0]}, symbol)); }
  Tag verdict(Key state, Side after) override { return dfa_.verdict(StateId{state[0]}, after); }
  [[nodiscard]] Fate fate(Key state) const override { return dfa_.fate(StateId{state[0]}); }

 private:
  Key key_of(StateId state) {
    key_[0] = static_cast<std::uint32_t>(state);
    return key_;
  }

  const Dfa& dfa_;
  std::array<std::uint32_t, 1> key_{};
};

}  // namespace bsgrep::automata
