#include "match/rules/rule_plan.hpp"

#include <algorithm>
#include <numeric>

#include "match/expression_pattern.hpp"
#include "match/rules/rule.hpp"
#include "match/wording.hpp"
#include "unicode/controls.hpp"

namespace bsgrep::match {
namespace {

/// Keys are chosen for so many rules at a time: enough to see which literals they share, and few
/// enough that their formulas take little memory.
constexpr std::size_t rules_compared = 2000;

/// The states of rules with long counts multiply, so these share an automaton with few others.
/// The bit streams, whose cost only adds up, can then run it.
constexpr std::uint32_t long_count = 8;
constexpr std::size_t most_with_long_counts = 8;
constexpr std::size_t most_with_short_counts = 5000;

constexpr std::size_t rules_listed = 10;

std::size_t most_in_company(const syntax::Ast& rule, const syntax::Reading& reading) {
  if (!is_regular(rule, reading)) return 1;
  const bool counts = any_node(rule.root, [](const syntax::ast::Node& node) {
    const auto* const repeat = node.as<syntax::ast::Repeat>();
    return repeat != nullptr && repeat->bounds.copies() >= long_count;
  });
  return counts ? most_with_long_counts : most_with_short_counts;
}

std::string excerpt(const RulePlan& plan, std::size_t index) {
  constexpr std::size_t longest = 100;
  const std::string& text = plan.rules[index].text;
  const unicode::Encoding encoding = plan.settings.syntax.locale.encoding();
  std::size_t end = std::min(text.size(), longest);
  while (!unicode::is_char_boundary(text, end, encoding)) --end;
  return unicode::escape_controls(text.substr(0, end), encoding) + (end < text.size() ? "..." : "");
}

std::string list_costly_keys(const RulePlan& plan) {
  std::vector<std::size_t> order(plan.rules.size());
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](std::size_t i) { return std::pair((*plan.hits)[i].load(), plan.costs[i]); };
  std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return rank(a) > rank(b); });
  order.resize(std::min(order.size(), rules_listed));
  std::string text;
  for (const std::size_t index : order) {
    const auto [hits, cost] = rank(index);
    if (cost == 0) continue;
    text += "  " + excerpt(plan, index) +
            (hits == 0 ? "" : " [tried " + counted(hits, "time") + ']') + '\n';
  }
  return text.empty() ? text : "the rules whose keys are the most common:\n" + text;
}

std::string list_keyless(const RulePlan& plan) {
  std::string text;
  std::size_t count = 0;
  for (const KeylessRules& group : plan.keyless) {
    for (const PatternId id : group.rules) {
      if (count++ < rules_listed) text += "  " + excerpt(plan, static_cast<std::size_t>(id)) + '\n';
    }
  }
  if (count > rules_listed) text += "  and " + std::to_string(count - rules_listed) + " more\n";
  return text.empty() ? text
                      : "the costliest, which have no rare key and see all the text:\n" + text;
}

}  // namespace

RulePlanner::RulePlanner(const Settings& settings)
    : settings_(settings), projection_(settings.syntax.locale, settings.lines.terminator) {}

void RulePlanner::add(syntax::Ast& rule) {
  const syntax::Lowered core = core_of(rule, settings_);
  const bool has_keys =
      settings_.optimisations.has(Optimisation::keys) &&
      reading_of(rule, settings_.syntax, settings_.frame()).unit == syntax::Unit::characters;
  waiting_.push_back(has_keys ? projection_.required(core.tree, core.tree.root()) : Formula{});
  if (waiting_.size() == rules_compared) choose_keys();
  rule.root = {};
}

void RulePlanner::choose_keys() {
  for (const Formula& formula : waiting_) chooser_.count(formula);
  for (const Formula& formula : waiting_) {
    const auto id = static_cast<PatternId>(costs_.size());
    const std::optional<Cycles> cost = chooser_.add(formula, id);
    if (!cost) keyless_.push_back(id);
    costs_.push_back(cost.value_or(0));
  }
  waiting_.clear();
}

std::vector<KeylessRules> RulePlanner::group_keyless(const std::vector<syntax::Ast>& rules) const {
  struct Group {
    syntax::Reading reading;
    std::size_t most;
    std::vector<syntax::Ast> members;
  };
  std::vector<KeylessRules> done;
  const auto close = [&](Group& group) {
    KeylessRules& keyless = done.emplace_back();
    for (const syntax::Ast& member : group.members) keyless.rules.push_back(member.id);
    keyless.pattern =
        expression_pattern(std::exchange(group.members, {}), group.reading, settings_);
  };
  std::vector<Group> open;
  for (const PatternId id : keyless_) {
    syntax::Ast rule = with_tree(rules[static_cast<std::size_t>(id)], settings_);
    const syntax::Reading reading = reading_of(rule, settings_.syntax, settings_.frame());
    const std::size_t most = most_in_company(rule, reading);
    const auto found = std::find_if(open.begin(), open.end(), [&](const Group& group) {
      return group.reading == reading && group.most == most;
    });
    Group& group = found != open.end() ? *found : open.emplace_back(Group{reading, most});
    group.members.push_back(std::move(rule));
    if (group.members.size() == most) close(group);
  }
  for (Group& group : open) {
    if (!group.members.empty()) close(group);
  }
  return done;
}

RulePlan RulePlanner::finish(std::vector<syntax::Ast> rules) && {
  choose_keys();
  std::vector<KeylessRules> keyless = group_keyless(rules);
  auto hits = std::make_unique<std::vector<std::atomic<std::uint64_t>>>(rules.size());
  return {settings_,
          std::move(rules),
          KeySet(std::move(chooser_).take(), std::move(projection_)),
          std::move(keyless),
          std::move(costs_),
          std::move(hits)};
}

std::string explain(const RulePlan& plan) {
  return "rule set: " + counted(plan.rules.size(), "rule") + ", found by " +
         counted(plan.keys.size(), "hashed key") + " in one pass\n" +
         "verifier: each rule runs where a key of its own is found\n" + list_costly_keys(plan) +
         list_keyless(plan);
}

}  // namespace bsgrep::match
