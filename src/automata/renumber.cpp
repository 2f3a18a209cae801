#include "automata/renumber.hpp"

#include <optional>
#include <vector>

namespace bsgrep::automata {

Dfa renumber(const Dfa& dfa) {
  std::vector<StateId> met;
  std::vector<std::optional<StateId>> numbers(dfa.size());
  const auto number_of = [&](StateId state) {
    std::optional<StateId>& number = numbers[index(state)];
    if (!number) {
      number = static_cast<StateId>(met.size());
      met.push_back(state);
    }
    return *number;
  };

  Dfa ordered{.symbol_count = dfa.symbol_count};
  for (const Side side : syntax::all_sides) ordered.starts[side] = number_of(dfa.starts[side]);
  while (ordered.size() < met.size()) {
    const StateId state = met[ordered.size()];
    ordered.verdicts.push_back(dfa.verdicts[index(state)]);
    for (const StateId target : dfa.row(state)) ordered.transitions.push_back(number_of(target));
  }
  return ordered;
}

}  // namespace bsgrep::automata
