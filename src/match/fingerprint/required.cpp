#include "match/fingerprint/required.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace bsgrep::match {
namespace {

/// The guess at frequencies is rough, so the chooser gets a few to try on the text.
constexpr std::size_t requirements_kept = 3;
/// A filter that passes more than this share of the places is not worth running.
constexpr double useless_rate = 0.1;

/// The share of places that a filter for `sequence` would pass, judged by its rarest bytes.
double pass_rate(const Sequence& sequence) {
  std::array<double, 5> rarest{1, 1, 1, 1, 1};
  for (const Slot& slot : sequence) {
    double& commonest = *std::max_element(rarest.begin(), rarest.end());
    commonest = std::min(commonest, slot.frequency);
  }
  double product = 1;
  for (const double share : rarest) product *= share;
  return product;
}

}  // namespace

bool Required::may_end_in(char byte) const {
  return std::any_of(sequences.begin(), sequences.end(), [byte](const Sequence& sequence) {
    return sequence.back().bytes[static_cast<std::uint8_t>(byte)];
  });
}

std::vector<Required> choose_required(const Literals& literals) {
  const Formula& formula = literals.formula;
  std::vector<Clause> clauses;
  for (const Formula& term :
       formula.kind == Formula::Kind::all_of ? std::span(formula.terms) : std::span(&formula, 1)) {
    Clause clause = cheapest_clause(term, pass_rate);
    if (clause.cost <= useless_rate && clause.sequences.size() <= most_sequences) {
      clauses.push_back(std::move(clause));
    }
  }
  std::stable_sort(clauses.begin(), clauses.end(),
                   [](const Clause& a, const Clause& b) { return a.cost < b.cost; });

  std::vector<Required> all;
  for (const Clause& clause : clauses) {
    Required required{.oddities = literals.oddities, .proof = literals.proof};
    for (const Sequence* sequence : clause.sequences) required.sequences.push_back(*sequence);
    const auto is_same = [&](const Required& known) {
      return known.sequences == required.sequences;
    };
    if (std::none_of(all.begin(), all.end(), is_same)) all.push_back(std::move(required));
    if (all.size() == requirements_kept) break;
  }
  return all;
}

}  // namespace bsgrep::match
