// The planner: every choice about a regular pattern that can be made without the text.

#include "match/plan.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "automata/determinise.hpp"
#include "automata/minimise.hpp"
#include "automata/number_positions.hpp"
#include "automata/position_stepper.hpp"
#include "automata/renumber.hpp"
#include "match/fuzzy/pieces.hpp"
#include "match/rewrite.hpp"
#include "syntax/patterns.hpp"

namespace bsgrep::match {
namespace {

using syntax::NodeId;
using syntax::Tree;

/// About a millisecond, which is what an attempt that fails adds to the start.
constexpr automata::Budget line_budget{.states = 1000, .work = 150'000};

constexpr std::size_t many_positions = 2000;

/// More words than fingerprint buckets may be quicker hashed.
constexpr std::size_t few_words = 8;
constexpr std::size_t most_bytes_in_short_list = 2000;

/// A few probes are quickest where they do; a text with a small alphabet needs many.
constexpr std::array<std::size_t, 5> probe_counts{1, 2, 3, 4, simd::max_probes};
/// A filter that is expected to pass more than this is better off with more probes.
constexpr double leaky_rate = 0.0003;
/// A lone probe is so cheap that it may pass as much as the rarest punctuation does.
constexpr double leaky_rate_of_one = 0.0005;

LineAutomaton compile_fuzzy_automaton(const Tree& tree, const automata::Alphabet& alphabet) {
  const NodeId root = tree.root();
  return {automata::number_positions(tree, {&root, 1}, alphabet)};
}

LineAutomaton compile_line_automaton(const Tree& tree, NodeId expression,
                                     const automata::Alphabet& alphabet,
                                     Optimisations optimisations) {
  LineAutomaton automaton{automata::number_positions_anywhere(tree, expression, alphabet)};
  if (!optimisations.has(Optimisation::whole_dfa)) return automaton;
  automata::PositionStepper followpos(automaton.positions, alphabet);
  if (const std::optional<automata::Dfa> dfa = automata::determinise(followpos, line_budget)) {
    automaton.dfa = automata::renumber(automata::minimise(*dfa));
  }
  return automaton;
}

std::vector<FingerprintFilter> choose_filters(const Tree& tree, NodeId expression,
                                              const Settings& settings) {
  std::vector<FingerprintFilter> filters;
  if (!settings.optimisations.has(Optimisation::fingerprint)) return filters;
  for (Required& required : choose_required(find_literals(
           tree, expression, settings.syntax.locale.encoding(), settings.lines.terminator))) {
    const bool may_end_in_cr =
        settings.lines.final_cr == FinalCr::line_ending && required.may_end_in('\r');
    if (may_end_in_cr || !settings.optimisations.has(Optimisation::trust)) {
      required.proof = Proof::part;
    }
    std::size_t probes_so_far = 0;
    for (const std::size_t probes : probe_counts) {
      FingerprintFilter filter(required, probes);
      if (filter.fingerprint().size() <= probes_so_far ||
          (probes != simd::max_probes &&
           filter.pass_rate() > (probes == 1 ? leaky_rate_of_one : leaky_rate))) {
        continue;
      }
      probes_so_far = filter.fingerprint().size();
      filters.push_back(std::move(filter));
    }
  }
  return filters;
}

/// Keys stand in where a fingerprint would have more sequences than buckets, or there is none.
std::optional<KeySet> choose_keys(const Tree& tree, NodeId expression, const Settings& settings,
                                  const std::vector<FingerprintFilter>& filters) {
  const auto is_sharp = [](const FingerprintFilter& filter) {
    return filter.required().sequences.size() <= few_words && filter.pass_rate() < leaky_rate;
  };
  if (!settings.optimisations.has(Optimisation::keys) ||
      std::any_of(filters.begin(), filters.end(), is_sharp)) {
    return std::nullopt;
  }
  std::size_t choices = 0;
  for (std::size_t i = 0; i <= static_cast<std::size_t>(expression); ++i) {
    const syntax::Node& node = tree[static_cast<NodeId>(i)];
    if (node.kind == syntax::Kind::alternate) choices += node.child_count;
  }
  if (choices <= few_words) return std::nullopt;

  Projection projection(settings.syntax.locale, settings.lines.terminator);
  KeyChooser chooser;
  const Formula formula = projection.required(tree, expression);
  chooser.count(formula);
  if (!chooser.add(formula, {})) return std::nullopt;
  return KeySet(std::move(chooser).take(), std::move(projection));
}

std::optional<StreamProgram> choose_streams(const Tree& tree, NodeId expression,
                                            const Settings& settings) {
  if (!settings.optimisations.has(Optimisation::bit_streams)) return std::nullopt;
  return compile_streams(tree, expression, settings.syntax.locale, settings.lines);
}

TableWalk choose_walk(const LineAutomaton& automaton, const std::optional<StreamProgram>& streams,
                      Optimisations optimisations) {
  // With counts as in a{30000}, each new state is a set of thousands: too dear even to try.
  if (streams && streams->exact && optimisations.has(Optimisation::trust) && !automaton.dfa &&
      automaton.positions.position_count() > many_positions) {
    return TableWalk::never;
  }
  return optimisations.has(Optimisation::lanes) ? TableWalk::in_lanes : TableWalk::line_by_line;
}

}  // namespace

bool is_long_list(const syntax::WordList& words, const Settings& settings) {
  return settings.optimisations.has(Optimisation::word_set) && settings.errors == 0 &&
         (words.size() > most_sequences || words.total_length() > most_bytes_in_short_list);
}

Plan make_plan(Tree tree, const syntax::WordList& words, Settings settings) {
  const bool is_fuzzy = settings.errors > 0;
  if (is_fuzzy) {
    // The scanners then look only for pieces of a match.
    settings.optimisations.switch_off(Optimisation::trust);
    settings.optimisations.switch_off(Optimisation::word_set);
  }
  const Optimisations optimisations = settings.optimisations;
  const unicode::Locale& locale = settings.syntax.locale;

  std::optional<WordSet> word_set;
  if (optimisations.has(Optimisation::word_set) && words.size() > few_words) {
    word_set.emplace(words, settings);
  }

  const NodeId as_written =
      is_fuzzy ? unchanged_pieces(tree, tree.root(), settings.errors) : tree.root();
  const NodeId in_lines = optimisations.has(Optimisation::rewrite)
                              ? trim_ends(tree, simplify(tree, as_written))
                              : as_written;

  automata::Alphabet alphabet(tree, locale.universe(), locale);
  LineAutomaton automaton = is_fuzzy
                                ? compile_fuzzy_automaton(tree, alphabet)
                                : compile_line_automaton(tree, in_lines, alphabet, optimisations);

  std::optional<StreamProgram> streams = choose_streams(tree, in_lines, settings);
  const TableWalk walk = choose_walk(automaton, streams, optimisations);
  std::vector<FingerprintFilter> filters;
  std::optional<KeySet> keys;
  if (walk != TableWalk::never) {
    filters = choose_filters(tree, in_lines, settings);
    if (!word_set) keys = choose_keys(tree, as_written, settings, filters);
  }
  constexpr std::size_t other_scanners = 4;
  auto tally = std::make_unique<Tally>(filters.size() + other_scanners);
  return {.settings = settings,
          .tree = std::move(tree),
          .as_written = as_written,
          .alphabet = std::move(alphabet),
          .automaton = std::move(automaton),
          .filters = std::move(filters),
          .streams = std::move(streams),
          .words = std::move(word_set),
          .keys = std::move(keys),
          .walk = walk,
          .bytes_scanned = std::move(tally)};
}

Formula required_by(const Plan& plan) {
  return find_literals(plan.tree, plan.as_written, plan.settings.syntax.locale.encoding(),
                       plan.settings.lines.terminator)
      .required();
}

}  // namespace bsgrep::match
