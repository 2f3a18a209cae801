#include "automata/determinise.hpp"

#include <string>
#include <utility>

#include "automata/lazy_dfa.hpp"

namespace bsgrep::automata {

std::optional<Dfa> determinise(Stepper& stepper, Budget budget, Surroundings surroundings) {
  const auto seen_as = [surroundings](Side side) {
    return surroundings == Surroundings::any ? side : Side::edge;
  };
  LazyDfa subsets(stepper);
  Dfa dfa{.symbol_count = stepper.symbol_count()};
  for (const Side side : syntax::all_sides) dfa.starts[side] = subsets.start(seen_as(side));

  const std::size_t earlier_work = stepper.hidden_work();
  std::size_t work = 0;
  while (dfa.size() < subsets.size()) {
    const auto state = static_cast<StateId>(dfa.size());
    BySide<Tag>& verdicts = dfa.verdicts.emplace_back();
    for (const Side side : syntax::all_sides)
      verdicts[side] = subsets.verdict(state, seen_as(side));
    for (std::uint32_t symbol = 0; symbol < dfa.symbol_count; ++symbol) {
      const StateId target = subsets.next(state, Symbol{symbol});
      dfa.transitions.push_back(target);
      work += 1 + subsets.key(state).size() + subsets.key(target).size();
      // Rows that are allotted but not yet filled will cost at least their size.
      const std::size_t owed = subsets.size() * dfa.symbol_count - dfa.transitions.size();
      const std::size_t hidden = stepper.hidden_work() - earlier_work;
      if (subsets.size() > budget.states || work + owed + hidden > budget.work) return std::nullopt;
    }
  }
  return dfa;
}

Dfa determinise_whole(Stepper& stepper, Surroundings surroundings) {
  std::optional<Dfa> dfa = determinise(stepper, whole_automaton_limit, surroundings);
  if (!dfa) {
    throw TooLarge("the automaton is too large: the limit is " +
                   std::to_string(whole_automaton_limit.states) + " states, and " +
                   std::to_string(whole_automaton_limit.work) + " steps to build them");
  }
  return std::move(*dfa);
}

}  // namespace bsgrep::automata
