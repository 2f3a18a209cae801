#pragma once

#include <cstdint>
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

/// All that is decided and built for a regular pattern before any text is seen.
struct Plan {
  Settings settings;
  syntax::Tree tree;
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
};

/// Whether no pattern went into the tree.
bool matches_nothing(const syntax::Tree& tree);

/// Whether a list of plain strings is better off in a word set, with no automaton.
bool is_long_list(const syntax::WordList& words, const Settings& settings);

/// The plan for the root of `tree` and, as further alternatives, `words`.
Plan make_plan(syntax::Tree tree, const syntax::WordList& words, const Settings& settings);

/// What finding the matches themselves takes. Most searches never ask.
struct SpanPlan {
  automata::Positions positions;
  std::optional<StreamProgram> starts;
};

SpanPlan make_span_plan(const Plan& plan);

std::string explain(const Plan& plan);

}  // namespace bsgrep::match
