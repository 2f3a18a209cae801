#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/dfa.hpp"
#include "automata/positions.hpp"
#include "match/fingerprint/filter.hpp"
#include "match/settings.hpp"
#include "match/streams/program.hpp"
#include "match/words/word_set.hpp"
#include "syntax/tree.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::match {

/// The automaton of `[any]* α [any]*`, which decides whether a line holds a match.
struct LineAutomaton {
  automata::Positions positions;
  /// Minimal. Past the budget there is none, and states are built on demand.
  std::optional<automata::Dfa> dfa;
};

/// How the table goes over text that no other scanner suits.
enum class TableWalk : std::uint8_t { in_lanes, line_by_line, never };

using Tally = std::vector<std::atomic<std::size_t>>;

/// All that is decided and built for a regular pattern before any text is seen.
struct Plan {
  Settings settings;
  syntax::Tree tree;
  /// Before any rewriting, which cuts literals apart where choices share their beginnings.
  syntax::NodeId as_written;
  /// Its matches are the ones to report.
  syntax::NodeId expression;
  automata::Alphabet alphabet;
  LineAutomaton automaton;

  // The scanners that may stand in front of the table.
  std::vector<FingerprintFilter> filters;
  std::optional<StreamProgram> streams;
  std::optional<WordSet> words;
  std::optional<WordSet> keywords;
  TableWalk walk;
  /// For each of them, summed over all threads. Only `explain` reads it.
  std::unique_ptr<Tally> bytes_scanned;
};

/// Whether no pattern went into the tree.
bool matches_nothing(const syntax::Tree& tree);

/// The root of `tree` with `words` as further alternatives.
syntax::NodeId with_words(syntax::Tree& tree, const syntax::WordList& words,
                          const syntax::Options& options);

/// Whether a list of plain strings is better off in a word set, with no automaton.
bool is_long_list(const syntax::WordList& words, const Settings& settings);

/// The plan for the root of `tree` and, as further alternatives, `words`.
Plan make_plan(syntax::Tree tree, const syntax::WordList& words, const Settings& settings);

/// True of every line that the plan chooses.
Formula required_by(const Plan& plan);

/// What finding the matches themselves takes. Most searches never ask.
struct SpanPlan {
  automata::Positions positions;
  std::optional<StreamProgram> starts;
};

SpanPlan make_span_plan(const Plan& plan);

/// Once text has been scanned, it also says how much of it each scanner took.
std::string explain(const Plan& plan);

}  // namespace bsgrep::match
