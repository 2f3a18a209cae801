// Each state remembers the side that was last read and guesses the one that comes next. That
// decides every assertion, and a wrong guess finds no way on.

#include "automata/remove_assertions.hpp"

#include <map>
#include <utility>
#include <vector>

namespace bsgrep::automata {
namespace {

struct Guess {
  StateId state;
  Side before;
  Side after;

  friend auto operator<=>(const Guess&, const Guess&) = default;
};

class Removal {
 public:
  Removal(const Nfa& nfa, const unicode::CharSet& words) : old_(nfa) {
    for (const unicode::CharSet& set : nfa.sets()) {
      shares_.push_back({new_.add_set({}), new_.add_set(set & words), new_.add_set(set - words)});
    }
  }

  Nfa run() && {
    new_.set_start(new_.add_state());
    add_guesses(new_.start(), {.target = old_.start()}, Side::edge);
    while (!waiting_.empty()) {
      const Guess guess = waiting_.back();
      waiting_.pop_back();
      expand(guess);
    }
    return std::move(new_);
  }

 private:
  void expand(Guess guess) {
    const StateId from = state_for(guess);
    if (guess.after == Side::edge && old_.accepts(guess.state)) new_.accept(from);
    for (Edge edge : old_.edges(guess.state)) {
      if (edge.move == Move::chars) {
        edge.set = shares_[index(edge.set)][guess.after];
        if (!new_.set_of(edge).empty()) add_guesses(from, edge, guess.after);
      } else if (edge.move == Move::empty || edge.assertion.holds(guess.before, guess.after)) {
        new_.add_edge(from, {.target = state_for({edge.target, guess.before, guess.after})});
      }
    }
  }

  void add_guesses(StateId from, Edge edge, Side before) {
    const StateId target = edge.target;
    for (const Side after : syntax::all_sides) {
      edge.target = state_for({target, before, after});
      new_.add_edge(from, edge);
    }
  }

  StateId state_for(Guess guess) {
    const auto [entry, is_new] = states_.try_emplace(guess);
    if (is_new) {
      entry->second = new_.add_state();
      waiting_.push_back(guess);
    }
    return entry->second;
  }

  const Nfa& old_;
  Nfa new_;
  /// For each old set, its characters of each side.
  std::vector<BySide<syntax::SetId>> shares_;
  std::map<Guess, StateId> states_;
  std::vector<Guess> waiting_;
};

}  // namespace

Nfa remove_assertions(const Nfa& nfa, const unicode::CharSet& word_characters) {
  return Removal(nfa, word_characters).run();
}

}  // namespace bsgrep::automata
