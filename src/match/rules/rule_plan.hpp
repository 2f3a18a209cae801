#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "match/cycles.hpp"
#include "match/keys/key_set.hpp"
#include "match/matcher.hpp"
#include "match/settings.hpp"
#include "syntax/ast.hpp"
#include "syntax/lower/reading.hpp"

// A long list of expressions is planned rule by rule, as in Hyperscan (Wang et al. 2019). One pass
// finds the rarest literals of all, and a rule runs only where one of its own stands.
namespace bsgrep::match {

/// Rules that have no key rare enough, on one automaton that sees all the text.
struct KeylessRules {
  std::vector<PatternId> rules;
  std::unique_ptr<Pattern> pattern;
};

struct RulePlan {
  Settings settings;
  /// By PatternId, and without their trees.
  std::vector<syntax::Ast> rules;
  KeySet keys;
  std::vector<KeylessRules> keyless;
  /// For each rule, a guess at what its keys add to the cost of a byte,
  std::vector<Cycles> costs;
  /// and how often they have been found, over all threads. Only `explain` reads these.
  std::unique_ptr<std::vector<std::atomic<std::uint64_t>>> hits;

  [[nodiscard]] const syntax::Ast& rule(PatternId id) const {
    return rules[static_cast<std::size_t>(id)];
  }
};

class RulePlanner {
 public:
  explicit RulePlanner(const Settings& settings);

  /// Takes the tree away from the next rule. Throws syntax::Error past a limit.
  void add(syntax::Ast& rule);

  /// `rules` are what add() has left of them.
  RulePlan finish(std::vector<syntax::Ast> rules) &&;

 private:
  void choose_keys();
  std::vector<KeylessRules> group_keyless(const std::vector<syntax::Ast>& rules) const;

  Settings settings_;
  Projection projection_;
  KeyChooser chooser_;
  /// Of the last rules, which have no keys yet.
  std::vector<Formula> waiting_;
  std::vector<Cycles> costs_;
  std::vector<PatternId> keyless_;
};

std::string explain(const RulePlan& plan);

}  // namespace bsgrep::match
