#include "lexer/lexer.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "automata/determinise.hpp"
#include "automata/minimise.hpp"
#include "automata/nfa_stepper.hpp"
#include "automata/number_positions.hpp"
#include "automata/position_stepper.hpp"
#include "automata/product.hpp"
#include "automata/renumber.hpp"

namespace bsgrep::lexer {
namespace {

using automata::Alphabet;
using automata::Dfa;
using automata::Fate;
using automata::index;
using automata::StateId;
using automata::Tag;

/// The automata that rules name, by their files.
using Stored = std::map<std::string_view, automata::Nfa>;

Tag earlier(Tag first, Tag second) { return std::min(first, second); }

Dfa retagged(Dfa dfa, const std::vector<Tag>& new_tags) {
  for (automata::BySide<Tag>& verdicts : dfa.verdicts) {
    for (Tag& tag : verdicts.values) {
      if (tag != Tag::none) tag = new_tags[index(tag)];
    }
  }
  return dfa;
}

Alphabet alphabet_for(const Spec& spec, const Stored& stored, const unicode::CharSet& universe) {
  std::vector<unicode::CharSet> sets(spec.tree.sets().begin(), spec.tree.sets().end());
  for (const auto& [file, nfa] : stored) {
    sets.insert(sets.end(), nfa.sets().begin(), nfa.sets().end());
  }
  return {sets, universe};
}

/// Minimal, and tagged with the numbers of the rules.
Dfa automaton_of_rules(const Spec& spec, const Stored& stored, const Alphabet& alphabet) {
  std::vector<syntax::NodeId> expressions;
  for (const Rule& rule : spec.rules) expressions.push_back(rule.expression);
  const automata::Positions positions = number_positions(spec.tree, expressions, alphabet);
  automata::PositionStepper stepper(positions, alphabet);
  automata::Allowance allowance;
  Dfa all = minimise(allowance.determinise(stepper));
  for (std::uint32_t rule = 0; rule < spec.rules.size(); ++rule) {
    const std::string& file = spec.rules[rule].automaton_file;
    if (file.empty()) continue;
    automata::NfaStepper subsets(stored.at(file), alphabet);
    const Dfa own = retagged(minimise(allowance.determinise(subsets)), {Tag{rule}});
    all = minimise(product(all, own, earlier, allowance));
  }
  return all;
}

bool holds_a_character(const syntax::Tree& tree, syntax::NodeId id) {
  const std::span<const syntax::NodeId> children = tree.children(id);
  return tree[id].kind == syntax::Kind::chars ||
         std::any_of(children.begin(), children.end(),
                     [&](syntax::NodeId child) { return holds_a_character(tree, child); });
}

const char* why_it_loses(const Rule& rule, const syntax::Tree& tree) {
  return rule.automaton_file.empty() && !holds_a_character(tree, rule.expression)
             ? "it is only operators; put a backslash before each for the character itself"
             : "it matches no token that an earlier rule does not";
}

std::vector<syntax::Diagnostic> warnings_on(const Spec& spec, const Dfa& dfa,
                                            const Alphabet& alphabet) {
  // A token is never empty, so only the states that some transition leads to count.
  std::vector<bool> is_target(dfa.size());
  for (const StateId target : dfa.transitions) is_target[index(target)] = true;
  std::vector<bool> wins(spec.rules.size());
  std::vector<bool> never_ends(spec.rules.size());
  for (std::uint32_t i = 0; i < dfa.size(); ++i) {
    const Tag tag = dfa.verdict(StateId{i});
    if (!is_target[i] || tag == Tag::none) continue;
    wins[index(tag)] = true;
    if (dfa.fate(StateId{i}) == Fate::accepted) never_ends[index(tag)] = true;
  }

  std::vector<syntax::Diagnostic> warnings = spec.warnings;
  for (std::size_t i = 0; i < spec.rules.size(); ++i) {
    const Rule& rule = spec.rules[i];
    if (!wins[i]) {
      warnings.push_back({rule.offset, rule.name.size(), "the rule " + rule.name + " can never win",
                          why_it_loses(rule, spec.tree)});
    } else if (never_ends[i] && alphabet.symbol_of('\n') != Alphabet::outside) {
      warnings.push_back({rule.offset, rule.name.size(),
                          "the rule " + rule.name + " can take all the rest of the input",
                          "a dot matches a newline too; write [^\\n] to stay in the line"});
    }
  }
  return warnings;
}

}  // namespace

std::optional<StateId> Lexer::dead_state() const {
  for (std::uint32_t i = 0; i < dfa.size(); ++i) {
    if (dfa.fate(StateId{i}) == Fate::rejected) return StateId{i};
  }
  return std::nullopt;
}

/// With a bit for each state at each checkpoint, the notes take no more room than the text.
unsigned Lexer::checkpoint_shift() const {
  return static_cast<unsigned>(std::bit_width(std::max<std::size_t>(dfa.size() / 8, 4)));
}

Lexer build_lexer(const Spec& spec, const unicode::CharSet& universe, const AutomatonLoader& load) {
  Stored stored;
  std::vector<std::string> names;
  std::map<std::string_view, Tag> name_tags;
  std::vector<Tag> name_of_rule;
  for (const Rule& rule : spec.rules) {
    const std::string& file = rule.automaton_file;
    if (!file.empty() && !stored.contains(file)) stored[file] = load(rule);
    const auto [entry, is_new] = name_tags.try_emplace(rule.name, static_cast<Tag>(names.size()));
    if (is_new) names.push_back(rule.name);
    name_of_rule.push_back(entry->second);
  }
  Alphabet alphabet = alphabet_for(spec, stored, universe);
  const Dfa by_rule = automaton_of_rules(spec, stored, alphabet);
  std::vector<syntax::Diagnostic> warnings = warnings_on(spec, by_rule, alphabet);
  return {.alphabet = std::move(alphabet),
          .dfa = renumber(minimise(retagged(by_rule, name_of_rule))),
          .names = std::move(names),
          .warnings = std::move(warnings)};
}

}  // namespace bsgrep::lexer
