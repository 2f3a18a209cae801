#include "match/literals/formula.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <utility>

#include "match/literals/frequency.hpp"

namespace bsgrep::match {
namespace {

Formula connected(Formula::Kind kind, std::vector<Formula> terms) {
  if (terms.size() == 1) return std::move(terms.front());
  Formula whole{.kind = kind};
  for (Formula& term : terms) {
    if (term.kind == kind) {
      std::move(term.terms.begin(), term.terms.end(), std::back_inserter(whole.terms));
    } else if (term.kind != Formula::Kind::sequence && term.terms.empty()) {
      return std::move(term);  // False in a conjunction, or true in a disjunction.
    } else {
      whole.terms.push_back(std::move(term));
    }
  }
  if (whole.terms.size() == 1) return std::move(whole.terms.front());
  return whole;
}

}  // namespace

Slot::Slot(const simd::ByteSet& set) : Slot(set, match::frequency(set)) {}

Formula Formula::all_of(std::vector<Formula> terms) {
  return connected(Kind::all_of, std::move(terms));
}

Formula Formula::any_of(std::vector<Formula> terms) {
  return connected(Kind::any_of, std::move(terms));
}

Formula Formula::one_of(Sequences sequences) {
  std::vector<Formula> terms;
  terms.reserve(sequences.size());
  for (Sequence& sequence : sequences) {
    if (sequence.empty()) return {};
    terms.push_back({.kind = Kind::sequence, .sequence = std::move(sequence)});
  }
  return any_of(std::move(terms));
}

Clause cheapest_clause(const Formula& formula, const std::function<double(const Sequence&)>& cost) {
  if (formula.kind == Formula::Kind::sequence) return {{&formula.sequence}, cost(formula.sequence)};
  Clause best;
  if (formula.kind == Formula::Kind::all_of) best.cost = std::numeric_limits<double>::infinity();
  for (const Formula& term : formula.terms) {
    Clause own = cheapest_clause(term, cost);
    if (formula.kind == Formula::Kind::any_of) {
      best.sequences.insert(best.sequences.end(), own.sequences.begin(), own.sequences.end());
      best.cost += own.cost;
    } else if (own.cost < best.cost) {
      best = std::move(own);
    }
  }
  return best;
}

}  // namespace bsgrep::match
