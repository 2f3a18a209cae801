#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/dfa.hpp"
#include "automata/ids.hpp"
#include "syntax/tree.hpp"
#include "unicode/char_set.hpp"

namespace bsgrep::automata {

enum class Move : std::uint8_t {
  empty,      ///< reads nothing
  chars,      ///< reads one character of a set
  assertion,  ///< reads nothing, where a condition holds
};

struct Edge {
  StateId target;
  Move move = Move::empty;
  syntax::Assertion assertion;  ///< of Move::assertion
  syntax::SetId set{};          ///< of Move::chars
};

/// A nondeterministic automaton over characters. It needs no alphabet, so it is also the form in
/// which automata are stored and drawn.
class Nfa {
 public:
  static constexpr std::size_t max_states = 2'000'000;
  static constexpr std::size_t max_edges = 8'000'000;
  /// Over all its sets together.
  static constexpr std::size_t max_ranges = 4'000'000;

  /// These three throw TooLarge.
  StateId add_state();
  void add_edge(StateId from, Edge edge);
  syntax::SetId add_set(const unicode::CharSet& set);

  void set_start(StateId state) { start_ = state; }
  void accept(StateId state) { accepting_[index(state)] = true; }

  [[nodiscard]] std::size_t size() const { return edges_.size(); }
  [[nodiscard]] StateId start() const { return start_; }
  [[nodiscard]] bool accepts(StateId state) const { return accepting_[index(state)]; }
  [[nodiscard]] std::span<const Edge> edges(StateId state) const { return edges_[index(state)]; }
  [[nodiscard]] bool has_assertions() const { return has_assertions_; }

  /// Each distinct set once, in the order of their ids.
  [[nodiscard]] std::span<const unicode::CharSet> sets() const { return sets_; }
  [[nodiscard]] const unicode::CharSet& set_of(const Edge& edge) const {
    return sets_[index(edge.set)];
  }

 private:
  StateId start_{};
  std::vector<std::vector<Edge>> edges_;
  std::vector<bool> accepting_;
  std::vector<unicode::CharSet> sets_;
  std::map<unicode::CharSet, syntax::SetId> set_ids_;
  std::size_t edge_count_ = 0;
  std::size_t range_count_ = 0;
  bool has_assertions_ = false;
};

/// The same states, with one edge for all the characters that lead from one to another. A state's
/// edges are ordered by their lowest character, so the result does not depend on how finely the
/// alphabet was cut. Words stand alone: only Side::edge counts. Throws TooLarge.
Nfa as_nfa(const Dfa& dfa, const Alphabet& alphabet);

}  // namespace bsgrep::automata
