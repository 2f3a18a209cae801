#include "match/rules/rule_runner.hpp"

#include <algorithm>

#include "match/combine.hpp"

namespace bsgrep::match {
namespace {

/// At a few kilobytes each.
constexpr std::size_t most_compiled_rules = 12'000;

}  // namespace

RuleCache::Entry& RuleCache::operator[](PatternId id) {
  if (entries_.empty()) entries_.resize(plan_.rules.size());
  std::unique_ptr<Entry>& entry = entries_[static_cast<std::size_t>(id)];
  if (!entry) {
    entry = std::make_unique<Entry>(Entry{{plan_.rule(id), purpose_, plan_.settings, pools_}});
    ++size_;
  }
  return *entry;
}

void RuleCache::trim() {
  if (size_ > most_compiled_rules) clear();
}

void RuleCache::clear() {
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    if (entries_[i]) (*plan_.hits)[i].fetch_add(entries_[i]->hits, std::memory_order_relaxed);
  }
  entries_.clear();
  pools_.clear();
  size_ = 0;
}

RuleRunner::RuleRunner(const RulePlan& plan)
    : plan_(plan),
      lines_(plan.settings.lines),
      keys_(plan.keys, plan.settings),
      cores_(plan, syntax::Purpose::lines),
      verifiers_(plan, syntax::Purpose::spans) {
  for (const KeylessRules& rules : plan.keyless) keyless_.push_back(rules.pattern->matcher());
}

void RuleRunner::start(std::string_view block) {
  block_ = block;
  ++block_number_;
}

void RuleRunner::find_lines(std::string_view block, std::vector<std::size_t>& line_ends) {
  const std::size_t first = line_ends.size();
  start(block);
  keys_.find(block, [&](std::size_t place, PatternId rule) -> std::size_t {
    if (!matches_around(rule, place)) return 0;
    line_ends.push_back(lines_.line_end(block, place));
    return line_ends.back() + 1;
  });
  for (const std::unique_ptr<Matcher>& matcher : keyless_) {
    add_other_lines(*matcher, block, line_ends, first, found_);
  }
}

std::span<const RuleRunner::Hit> RuleRunner::find_hits(std::string_view block) {
  hits_.clear();
  start(block);
  keys_.find(block, [&](std::size_t place, PatternId rule) -> std::size_t {
    if (matches_around(rule, place)) hits_.push_back({lines_.line_end(block, place), rule});
    return 0;
  });
  for (std::size_t i = 0; i < keyless_.size(); ++i) {
    const std::vector<PatternId>& rules = plan_.keyless[i].rules;
    found_.clear();
    keyless_[i]->find_lines(block, found_);
    for (const std::size_t end : found_) {
      for (const PatternId rule : rules) {
        if (rules.size() == 1 || matches_line(rule, end)) hits_.push_back({end, rule});
      }
    }
  }
  std::sort(hits_.begin(), hits_.end());
  hits_.erase(std::unique(hits_.begin(), hits_.end()), hits_.end());
  return hits_;
}

bool RuleRunner::matches_around(PatternId rule, std::size_t place) {
  cores_.trim();
  RuleCache::Entry& core = cores_[rule];
  ++core.hits;
  Span& tried = core.tried;
  std::size_t from = place - std::min(place, core.rule.longest_match());
  // The keys of one line are not found quite in order, and a finder cannot go back.
  const bool is_current = std::exchange(core.block, block_number_) == block_number_;
  const bool goes_back = is_current && from < tried.begin && place < tried.end &&
                         lines_.line_begin(block_, tried.begin, from) < tried.begin;
  if (!is_current || goes_back) {
    core.rule.finder().start(block_, EmptyMatches::reported);
    tried = {};
  }
  if (place < tried.end) return false;
  from = lines_.line_begin(block_, place, std::max(from, tried.end));
  tried = {from == tried.end ? tried.begin : from, place + 1};
  if (!core.rule.finder().find(from, place)) return false;

  const std::size_t end = lines_.line_end(block_, place);
  tried = {0, end + 1};
  return core.rule.is_exact() || confirms(rule, lines_.line_until(block_, end));
}

bool RuleRunner::matches_line(PatternId rule, std::size_t end) {
  cores_.trim();
  const CompiledRule& core = cores_[rule].rule;
  const std::string_view line = lines_.line_until(block_, end);
  core.finder().start(line, EmptyMatches::reported);
  return core.finder().find(0, line.size()) && (core.is_exact() || confirms(rule, line));
}

bool RuleRunner::confirms(PatternId rule, std::string_view line) {
  verifiers_.trim();
  Finder& verifier = verifiers_[rule].rule.finder();
  verifier.start(line, EmptyMatches::reported);
  return verifier.find(0, line.size()).has_value();
}

}  // namespace bsgrep::match
