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
#include "match/keys/key_set.hpp"
#include "match/settings.hpp"
#include "match/streams/program.hpp"
#include "match/words/word_set.hpp"
#include "syntax/tree.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::match {

/// The automaton of `[any]* α [any]*`, which decides whether a line holds a match.
struct LineAutomaton {
  /// In an approximate search, those of the bare pattern.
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
  /// What each chosen line holds a match of: the root, or in an approximate search its pieces. It
  /// is
  /// before any rewriting, which cuts literals apart where choices share their beginnings.
  syntax::NodeId as_written;
  automata::Alphabet alphabet;
  LineAutomaton automaton;

  // The scanners that may stand in front of the table.
  std::vector<FingerprintFilter> filters;
  std::optional<StreamProgram> streams;
  std::optional<WordSet> words;
  std::optional<KeySet> keys;
  TableWalk walk;
  /// For each of them, summed over all threads. Only `explain` reads it.
  std::unique_ptr<Tally> bytes_scanned;
};

/// Whether a list of plain strings is better off in a word set, with no automaton.
bool is_long_list(const syntax::WordList& words, const Settings& settings);

/// The plan for the root of `tree`. `words` is empty unless that is just those strings, within the
/// extent of the settings.
Plan make_plan(syntax::Tree tree, const syntax::WordList& words, Settings settings);

/// True of every line that the plan chooses.
Formula required_by(const Plan& plan);

/// Once text has been scanned, it also says how much of it each scanner took.
std::string explain(const Plan& plan);

}  // namespace bsgrep::match
