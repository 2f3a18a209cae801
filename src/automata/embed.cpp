#include "automata/embed.hpp"

#include <map>
#include <vector>

namespace bsgrep::automata {
namespace {

using syntax::Assertion;

/// A junction for each state leads to the edges that leave it. Where the start or the verdict
/// depends on the surroundings, an assertion asks.
class Embedding {
 public:
  Embedding(const Dfa& dfa, Positions::Builder& builder)
      : dfa_(dfa), builder_(builder), last_(builder.add({.role = Role::junction})) {
    for (std::size_t i = 0; i < dfa.size(); ++i) {
      junctions_.push_back(builder.add({.role = Role::junction}));
    }
    for (std::size_t i = 0; i < dfa.size(); ++i) {
      add_edges(static_cast<StateId>(i));
      add_conditional_end(static_cast<StateId>(i));
    }
  }

  Summary summary() {
    if (dfa_.starts.is_uniform()) {
      return {always_accepts(dfa_.start()), junctions_[index(dfa_.start())], last_};
    }
    const Vertex first = builder_.add({.role = Role::junction});
    for (const Side side : syntax::all_sides) {
      const auto after_side =
          Assertion::where([side](Side before, Side) { return before == side; });
      add_edge(first, {.role = Role::assertion, .assertion = after_side}, dfa_.starts[side]);
    }
    return {false, first, last_};
  }

 private:
  [[nodiscard]] bool always_accepts(StateId state) const {
    return dfa_.verdicts[index(state)].is_uniform() && dfa_.verdict(state) != Tag::none;
  }

  void add_edge(Vertex from, VertexLabel label, StateId target) {
    const Vertex position = builder_.add(label);
    builder_.link(from, position);
    builder_.link(position, junctions_[index(target)]);
    if (always_accepts(target)) builder_.link(position, last_);
  }

  void add_edges(StateId state) {
    std::map<StateId, std::vector<Symbol>> symbols_to;
    for (std::uint32_t symbol = 0; symbol < dfa_.symbol_count; ++symbol) {
      symbols_to[dfa_.next(state, Symbol{symbol})].push_back(Symbol{symbol});
    }
    for (const auto& [target, symbols] : symbols_to) {
      if (dfa_.fate(target) == Fate::rejected) continue;
      const auto [entry, is_new] = classes_.try_emplace(symbols);
      if (is_new) entry->second = builder_.add_class(SymbolSet(symbols));
      add_edge(junctions_[index(state)], {.role = Role::symbols, .symbols = entry->second}, target);
    }
  }

  void add_conditional_end(StateId state) {
    if (dfa_.verdicts[index(state)].is_uniform()) return;
    const auto accepts =
        Assertion::where([&](Side, Side after) { return dfa_.verdict(state, after) != Tag::none; });
    const Vertex position = builder_.add({.role = Role::assertion, .assertion = accepts});
    builder_.link(junctions_[index(state)], position);
    builder_.link(position, last_);
  }

  const Dfa& dfa_;
  Positions::Builder& builder_;
  Vertex last_;
  std::vector<Vertex> junctions_;
  std::map<std::vector<Symbol>, ClassId> classes_;
};

}  // namespace

Summary embed(const Dfa& dfa, Positions::Builder& builder) {
  return Embedding(dfa, builder).summary();
}

}  // namespace bsgrep::automata
