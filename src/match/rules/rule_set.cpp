#include "match/rules/rule_set.hpp"

#include <algorithm>
#include <utility>

#include "match/group_numbers.hpp"
#include "match/literals/analysis.hpp"
#include "match/rules/rule_runner.hpp"
#include "match/spans/match_merger.hpp"
#include "match/spans/match_walk.hpp"

namespace bsgrep::match {
namespace {

using syntax::Preference;

/// Finds the matches of all rules, by running on each line just those that match it.
class RuleFinder final : public Finder {
 public:
  RuleFinder(const RulePlan& plan, RuleRunner& runner, Preference preference)
      : lines_(plan.settings.lines),
        slice_size_(plan.settings.sizes.slice),
        runner_(runner),
        rules_(plan, syntax::Purpose::spans),
        preference_(preference) {}

  void start(std::string_view block, EmptyMatches empty) override {
    block_ = block;
    // The empty match of an earlier rule wins, even if it is then skipped.
    empty_ = preference_ == Preference::first ? EmptyMatches::reported : empty;
    slice_ = {};
    hits_.clear();
    next_hit_ = 0;
    heads_.clear();
  }

  std::optional<Match> find(std::size_t from, std::size_t /*last*/) override {
    do {
      for (Head& head : heads_) {
        if (head.match.begin < from) advance(head, from);
      }
      std::erase_if(heads_, [](const Head& head) { return head.finder == nullptr; });
    } while (heads_.empty() && enter_next_line(from));
    if (heads_.empty()) return std::nullopt;
    best_ = *std::min_element(heads_.begin(), heads_.end(), [this](const Head& a, const Head& b) {
      return is_better(a.match, b.match, preference_);
    });
    return best_.match;
  }

  Captures captures() override {
    const Groups own = best_.finder->captures().groups;
    groups_.assign(own.begin(), own.end());
    for (std::optional<Span>& group : groups_) {
      if (group) group = Span{line_.begin + group->begin, line_.begin + group->end};
    }
    return {best_.match.pattern, groups_};
  }

 private:
  /// A rule, and its next match in the line.
  struct Head {
    Finder* finder = nullptr;
    Match match{};
  };

  void advance(Head& head, std::size_t from) const {
    const std::optional<Match> next =
        from > line_.end ? std::nullopt
                         : head.finder->find(from - line_.begin, line_.end - line_.begin);
    if (next) {
      head.match = {{line_.begin + next->begin, line_.begin + next->end}, head.match.pattern};
    }
    if (!next) head.finder = nullptr;
  }

  bool enter_next_line(std::size_t from) {
    while (next_hit_ == hits_.size() || slice_.begin + hits_[next_hit_].line_end < from) {
      if (next_hit_ < hits_.size()) {
        ++next_hit_;
      } else if (!search_next_slice()) {
        return false;
      }
    }
    const std::size_t end = hits_[next_hit_].line_end;
    line_ = {lines_.line_begin(block_, slice_.begin + end), slice_.begin + end};
    rules_.trim();
    for (; next_hit_ < hits_.size() && hits_[next_hit_].line_end == end; ++next_hit_) {
      const PatternId rule = hits_[next_hit_].rule;
      Head& head = heads_.emplace_back(Head{&rules_[rule].rule.finder(), {{}, rule}});
      head.finder->start(block_.substr(line_.begin, line_.end - line_.begin), empty_);
      advance(head, std::max(from, line_.begin));
    }
    std::erase_if(heads_, [](const Head& head) { return head.finder == nullptr; });
    return true;
  }

  bool search_next_slice() {
    if (slice_.end == block_.size()) return false;
    const std::string_view slice = lines_.first_lines(block_.substr(slice_.end), slice_size_);
    slice_ = {slice_.end, slice_.end + slice.size()};
    const std::span<const RuleRunner::Hit> hits = runner_.find_hits(slice);
    hits_.assign(hits.begin(), hits.end());
    next_hit_ = 0;
    return true;
  }

  LineFormat lines_;
  std::size_t slice_size_;
  RuleRunner& runner_;
  RuleCache rules_;
  Preference preference_;

  std::string_view block_;
  EmptyMatches empty_ = EmptyMatches::skipped;
  Span slice_{};
  std::vector<RuleRunner::Hit> hits_;  ///< in the slice
  std::size_t next_hit_ = 0;
  Span line_{};
  std::vector<Head> heads_;
  Head best_;
  std::vector<std::optional<Span>> groups_;
};

class RuleMatcher final : public Matcher {
 public:
  RuleMatcher(const RulePlan& plan, Preference preference)
      : plan_(plan),
        runner_(plan),
        walk_(std::make_unique<RuleFinder>(plan, runner_, preference), std::nullopt,
              plan.settings.lines.terminator) {}

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    runner_.find_lines(block, line_ends);
  }

  bool matches(std::string_view line) override {
    ends_.clear();
    runner_.find_lines(as_block(line), ends_);
    return !ends_.empty();
  }

  void start_matches(std::string_view block, EmptyMatches empty) override {
    walk_.start(block, empty);
  }
  std::optional<Match> next_match() override { return walk_.next(); }
  void resume_at(std::size_t offset) override { walk_.resume_at(offset); }

  Groups groups() override {
    const auto [rule, own] = walk_.captures();
    return groups_in_list(own, plan_.rule(rule), in_list_);
  }

  void find_patterns(std::string_view line, std::vector<PatternId>& patterns) override {
    for (const RuleRunner::Hit hit : runner_.find_hits(as_block(line))) {
      patterns.push_back(hit.rule);
    }
  }

 private:
  /// An empty block has no line.
  [[nodiscard]] std::string_view as_block(std::string_view line) const {
    return line.empty() ? std::string_view(&plan_.settings.lines.terminator, 1) : line;
  }

  const RulePlan& plan_;
  RuleRunner runner_;
  MatchWalk walk_;
  std::vector<std::size_t> ends_;
  std::vector<std::optional<Span>> in_list_;
};

class RuleSet final : public Pattern {
 public:
  RuleSet(RulePlan plan, Preference preference) : plan_(std::move(plan)), preference_(preference) {}

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override {
    return std::make_unique<RuleMatcher>(plan_, preference_);
  }

  [[nodiscard]] Formula required() const override {
    // A longer list rules out next to no file.
    constexpr std::size_t most_rules_in_formula = 2000;
    if (plan_.rules.size() > most_rules_in_formula) return {};
    const Settings& settings = plan_.settings;
    std::vector<Formula> each;
    for (const syntax::Ast& kept : plan_.rules) {
      const syntax::Ast rule = with_tree(kept, settings);
      const syntax::Tree tree = core_of(rule, settings).tree;
      const Settings own = settings.as_read(reading_of(rule, settings.syntax, settings.frame()));
      each.push_back(
          find_literals(tree, tree.root(), own.syntax.locale.encoding(), own.lines.terminator)
              .required());
    }
    return Formula::any_of(std::move(each));
  }

  [[nodiscard]] std::string explain() const override { return match::explain(plan_); }

 private:
  RulePlan plan_;
  Preference preference_;
};

}  // namespace

std::unique_ptr<Pattern> rule_set(RulePlan plan, Preference preference) {
  return std::make_unique<RuleSet>(std::move(plan), preference);
}

}  // namespace bsgrep::match
