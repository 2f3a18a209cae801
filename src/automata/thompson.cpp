// Every subexpression becomes a fragment with one way in and one way out, and empty moves join the
// fragments.

#include "automata/thompson.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "automata/determinise.hpp"
#include "automata/nfa_stepper.hpp"
#include "automata/product.hpp"

namespace bsgrep::automata {
namespace {

using syntax::Assertion;
using syntax::Bounds;
using syntax::Kind;
using syntax::NodeId;

/// In steps of the subset construction.
constexpr std::size_t price_of_state = 10;

/// What the construction of an expression shares with those of its operands.
struct Context {
  const syntax::Tree& tree;
  const unicode::CharSet& universe;
  const unicode::Locale& locale;
  Allowance allowance;
  /// Made only for set operators.
  std::optional<Alphabet> alphabet;
};

class Construction {
 public:
  explicit Construction(Context& context) : context_(context), tree_(context.tree) {}

  Nfa of(NodeId expression) && {
    const Fragment whole = visit(expression);
    nfa_.set_start(whole.in);
    nfa_.accept(whole.out);
    return std::move(nfa_);
  }

 private:
  struct Fragment {
    StateId in;
    StateId out;
  };

  void join(StateId from, StateId to) { nfa_.add_edge(from, {.target = to}); }

  Fragment single(Edge edge) {
    const Fragment fragment{nfa_.add_state(), nfa_.add_state()};
    edge.target = fragment.out;
    nfa_.add_edge(fragment.in, edge);
    return fragment;
  }

  Fragment visit(NodeId id) {
    const syntax::Node& node = tree_[id];
    switch (node.kind) {
      case Kind::chars: return single({.move = Move::chars, .set = set_of(id)});
      case Kind::assertion: return single({.move = Move::assertion, .assertion = node.assertion});
      case Kind::concat: return concat(tree_.children(id));
      case Kind::alternate: return alternate(tree_.children(id));
      case Kind::repeat: return repeat(tree_.children(id).front(), node.bounds);
      case Kind::intersect:
      case Kind::complement: break;
    }
    // Set operators have no fragment of their own, so their DFA takes their place.
    auto known = automata_.find(id);
    if (known == automata_.end()) known = automata_.emplace(id, automaton_of(id)).first;
    return copy_of(known->second);
  }

  Fragment concat(std::span<const NodeId> parts) {
    if (parts.empty()) return single({});
    Fragment whole = visit(parts.front());
    for (const NodeId part : parts.subspan(1)) {
      const Fragment next = visit(part);
      join(std::exchange(whole.out, next.out), next.in);
    }
    return whole;
  }

  Fragment alternate(std::span<const NodeId> choices) {
    const Fragment whole{nfa_.add_state(), nfa_.add_state()};
    for (const NodeId choice : choices) {
      const Fragment branch = visit(choice);
      join(whole.in, branch.in);
      join(branch.out, whole.out);
    }
    return whole;
  }

  /// A chain of copies that may be left after `min` of them. With no `max`, the last one loops.
  Fragment repeat(NodeId body, Bounds bounds) {
    const bool loops = bounds.max == Bounds::unlimited;
    const std::uint32_t copies = loops ? std::max(bounds.min, 1U) : bounds.max;
    const Fragment whole{nfa_.add_state(), nfa_.add_state()};
    Fragment last{whole.in, whole.in};
    for (std::uint32_t done = 0; done < copies; ++done) {
      const Fragment copy = visit(body);
      join(last.out, copy.in);
      if (done >= bounds.min) join(last.out, whole.out);
      last = copy;
    }
    if (loops) join(last.out, last.in);
    join(last.out, whole.out);
    return whole;
  }

  Dfa automaton_of(NodeId id) {
    const auto construct = [this](NodeId operand) {
      const Nfa nfa = Construction(context_).of(operand);
      context_.allowance.spend(price_of_state * nfa.size());
      NfaStepper subsets(nfa, alphabet());
      return context_.allowance.determinise(subsets, Surroundings::any);
    };
    return apply_set_operators(tree_, id, construct, context_.allowance);
  }

  Fragment copy_of(const Dfa& dfa) {
    context_.allowance.spend(price_of_state * dfa.transitions.size());
    const Nfa edges = as_nfa(dfa, alphabet());
    std::vector<syntax::SetId> sets;
    for (const unicode::CharSet& set : edges.sets()) sets.push_back(nfa_.add_set(set));
    const Fragment whole{nfa_.add_state(), nfa_.add_state()};
    std::vector<StateId> copies(dfa.size());
    for (StateId& copy : copies) copy = nfa_.add_state();

    for (std::uint32_t i = 0; i < dfa.size(); ++i) {
      const StateId state{i};
      join_where(whole.in, copies[i],
                 [&](Side before, Side) { return dfa.starts[before] == state; });
      join_where(copies[i], whole.out,
                 [&](Side, Side after) { return dfa.verdict(state, after) != Tag::none; });
      for (const Edge& edge : edges.edges(state)) {
        nfa_.add_edge(copies[i], {.target = copies[index(edge.target)],
                                  .move = Move::chars,
                                  .set = sets[index(edge.set)]});
      }
    }
    return whole;
  }

  template <class Predicate>
  void join_where(StateId from, StateId to, Predicate holds_between) {
    const auto condition = Assertion::where(holds_between);
    if (condition == Assertion::where([](Side, Side) { return true; })) {
      join(from, to);
    } else if (condition != Assertion()) {
      nfa_.add_edge(from, {.target = to, .move = Move::assertion, .assertion = condition});
    }
  }

  syntax::SetId set_of(NodeId leaf) {
    const auto [entry, is_new] = sets_.try_emplace(tree_[leaf].set);
    if (is_new) entry->second = nfa_.add_set(tree_.set_of(leaf) & context_.universe);
    return entry->second;
  }

  const Alphabet& alphabet() {
    if (!context_.alphabet) context_.alphabet.emplace(tree_, context_.universe, context_.locale);
    return *context_.alphabet;
  }

  Context& context_;
  const syntax::Tree& tree_;
  Nfa nfa_;
  std::map<syntax::SetId, syntax::SetId> sets_;
  std::map<NodeId, Dfa> automata_;
};

}  // namespace

Nfa thompson(const syntax::Tree& tree, NodeId expression, const unicode::CharSet& universe,
             const unicode::Locale& locale) {
  Context context{.tree = tree, .universe = universe, .locale = locale};
  return Construction(context).of(expression);
}

}  // namespace bsgrep::automata
