#include "automata/determinise.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "automata/lazy_dfa.hpp"

namespace bsgrep::automata {
namespace {

/// Takes the work done out of `budget`.
std::optional<Dfa> explore(Stepper& stepper, Budget& budget, Surroundings surroundings) {
  const auto seen_as = [surroundings](Side side) {
    return surroundings == Surroundings::any ? side : Side::edge;
  };
  const std::size_t earlier_work = stepper.hidden_work();
  LazyDfa subsets(stepper);
  Dfa dfa{.symbol_count = stepper.symbol_count()};
  for (const Side side : syntax::all_sides) dfa.starts[side] = subsets.start(seen_as(side));

  std::size_t key_work = 0;
  // A row costs its size as soon as it is allotted.
  const auto work = [&] {
    return subsets.size() * dfa.symbol_count + key_work + stepper.hidden_work() - earlier_work;
  };
  while (dfa.size() < subsets.size()) {
    const auto state = static_cast<StateId>(dfa.size());
    BySide<Tag>& verdicts = dfa.verdicts.emplace_back();
    for (const Side side : syntax::all_sides) {
      verdicts[side] = subsets.verdict(state, seen_as(side));
    }
    for (std::uint32_t symbol = 0; symbol < dfa.symbol_count; ++symbol) {
      const StateId target = subsets.next(state, Symbol{symbol});
      dfa.transitions.push_back(target);
      key_work += subsets.key(state).size() + subsets.key(target).size();
      if (subsets.size() > budget.states || work() > budget.work) return std::nullopt;
    }
  }
  budget.work -= std::min(budget.work, work());
  return dfa;
}

[[noreturn]] void refuse() {
  throw TooLarge("the automaton is too large: the limit is " +
                 std::to_string(whole_automaton_limit.states) + " states, and " +
                 std::to_string(whole_automaton_limit.work) + " steps to build them");
}

}  // namespace

std::optional<Dfa> determinise(Stepper& stepper, Budget budget, Surroundings surroundings) {
  return explore(stepper, budget, surroundings);
}

Dfa determinise_whole(Stepper& stepper, Surroundings surroundings) {
  return Allowance().determinise(stepper, surroundings);
}

Dfa Allowance::determinise(Stepper& stepper, Surroundings surroundings) {
  // A finished transition is kept twice and then minimised, which the keys do not show.
  constexpr std::size_t price_of_transition = 4;
  std::optional<Dfa> dfa = explore(stepper, left_, surroundings);
  if (!dfa) refuse();
  spend(price_of_transition * dfa->transitions.size());
  return std::move(*dfa);
}

void Allowance::spend(std::size_t work) {
  if (work > left_.work) refuse();
  left_.work -= work;
}

}  // namespace bsgrep::automata
