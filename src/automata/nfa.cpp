#include "automata/nfa.hpp"

#include <string>
#include <utility>

#include "automata/too_large.hpp"

namespace bsgrep::automata {
namespace {

[[noreturn]] void refuse(std::size_t limit, const char* unit) {
  throw TooLarge("the automaton is too large: written out, the limit is " + std::to_string(limit) +
                 ' ' + unit);
}

struct Bundle {
  StateId target;
  std::vector<Symbol> symbols;
};

/// In the order of their lowest symbols.
std::vector<Bundle> bundle_by_target(std::span<const StateId> row) {
  std::vector<Bundle> bundles;
  std::map<StateId, std::size_t> places;
  for (std::uint32_t symbol = 0; symbol < row.size(); ++symbol) {
    const auto [place, is_new] = places.try_emplace(row[symbol], bundles.size());
    if (is_new) bundles.push_back({.target = row[symbol]});
    bundles[place->second].symbols.push_back(Symbol{symbol});
  }
  return bundles;
}

unicode::CharSet unite(std::span<const Symbol> symbols,
                       std::span<const unicode::CharSet> characters) {
  std::vector<unicode::CharRange> all;
  for (const Symbol symbol : symbols) {
    const auto ranges = characters[index(symbol)].ranges();
    all.insert(all.end(), ranges.begin(), ranges.end());
  }
  return unicode::CharSet(std::move(all));
}

}  // namespace

StateId Nfa::add_state() {
  if (size() == max_states) refuse(max_states, "states");
  edges_.emplace_back();
  accepting_.push_back(false);
  return static_cast<StateId>(size() - 1);
}

void Nfa::add_edge(StateId from, Edge edge) {
  if (edge_count_++ == max_edges) refuse(max_edges, "transitions");
  has_assertions_ = has_assertions_ || edge.move == Move::assertion;
  edges_[index(from)].push_back(edge);
}

syntax::SetId Nfa::add_set(const unicode::CharSet& set) {
  const auto [entry, is_new] = set_ids_.try_emplace(set, static_cast<syntax::SetId>(sets_.size()));
  if (is_new) {
    range_count_ += set.ranges().size();
    if (range_count_ > max_ranges) refuse(max_ranges, "ranges of characters");
    sets_.push_back(set);
  }
  return entry->second;
}

Nfa as_nfa(const Dfa& dfa, const Alphabet& alphabet) {
  const std::vector<unicode::CharSet> characters = alphabet.characters();
  std::map<std::vector<Symbol>, syntax::SetId> known;
  Nfa nfa;
  nfa.set_start(dfa.start());
  while (nfa.size() < dfa.size()) {
    const StateId state = nfa.add_state();
    if (dfa.verdict(state) != Tag::none) nfa.accept(state);
    for (const Bundle& bundle : bundle_by_target(dfa.row(state))) {
      const auto [set, is_new] = known.try_emplace(bundle.symbols);
      if (is_new) set->second = nfa.add_set(unite(bundle.symbols, characters));
      nfa.add_edge(state, {.target = bundle.target, .move = Move::chars, .set = set->second});
    }
  }
  return nfa;
}

}  // namespace bsgrep::automata
