#include "match/regular_pattern.hpp"

#include <mutex>
#include <utility>

#include "automata/position_stepper.hpp"
#include "automata/table.hpp"
#include "match/scanners/fingerprint_scanner.hpp"
#include "match/scanners/ladder.hpp"
#include "match/scanners/stream_scanner.hpp"
#include "match/scanners/table_scanner.hpp"
#include "match/scanners/word_scanner.hpp"
#include "match/span_finder.hpp"

namespace bsgrep::match {
namespace {

std::unique_ptr<automata::Stepper> line_stepper(const Plan& plan) {
  if (plan.automaton.dfa) return std::make_unique<automata::DfaStepper>(*plan.automaton.dfa);
  return std::make_unique<automata::PositionStepper>(plan.automaton.positions, plan.alphabet);
}

automata::Framing framing_of(const Settings& settings) {
  const bool drops_cr = settings.lines.final_cr == FinalCr::line_ending;
  return {.encoding = settings.syntax.locale.encoding(),
          .terminator = settings.lines.terminator,
          .padding = drops_cr ? std::optional('\r') : std::nullopt};
}

Ladder ladder_for(const Plan& plan, automata::Table& table) {
  const Settings& settings = plan.settings;
  const simd::Kernels& kernels = simd::kernels_for(settings.instruction_set);
  Ladder ladder(table, settings.lines, settings.sizes.slice);
  for (const FingerprintFilter& filter : plan.filters) {
    ladder.add(FingerprintScanner::floor(filter, kernels), [&] {
      return std::make_unique<FingerprintScanner>(filter, table, settings.lines, kernels);
    });
  }
  if (plan.words) {
    ladder.add(plan.words->floor(),
               [&words = *plan.words] { return std::make_unique<WordScanner>(words); });
  }
  if (plan.keywords) {
    ladder.add(plan.keywords->floor(), [&, &keywords = *plan.keywords] {
      return std::make_unique<KeywordScanner>(keywords, table);
    });
  }
  if (plan.streams) {
    ladder.add(StreamMachine::floor(*plan.streams, kernels), [&, &program = *plan.streams] {
      return std::make_unique<StreamScanner>(program, table, settings);
    });
    if (plan.streams->head_steps == plan.streams->steps.size()) {
      ladder.reserve_long_lines(settings.sizes.longest_tile);
    }
  }
  if (plan.walk == TableWalk::in_lanes) {
    ladder.add(LaneScanner::floor,
               [&] { return std::make_unique<LaneScanner>(table, settings.lines, kernels); });
  } else if (plan.walk == TableWalk::line_by_line) {
    ladder.add(LineScanner::floor,
               [&] { return std::make_unique<LineScanner>(table, settings.lines); });
  }
  return ladder;
}

class RegularPattern final : public Pattern {
 public:
  explicit RegularPattern(Plan plan) : plan_(std::move(plan)) {}

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override;
  [[nodiscard]] std::string explain() const override { return match::explain(plan_); }

  [[nodiscard]] const Plan& plan() const { return plan_; }

  [[nodiscard]] const SpanPlan& span_plan() const {
    const std::lock_guard lock(mutex_);
    if (!span_plan_) span_plan_ = make_span_plan(plan_);
    return *span_plan_;
  }

 private:
  Plan plan_;
  mutable std::mutex mutex_;
  mutable std::optional<SpanPlan> span_plan_;
};

class RegularMatcher final : public Matcher {
 public:
  explicit RegularMatcher(const RegularPattern& pattern)
      : pattern_(pattern),
        stepper_(line_stepper(pattern.plan())),
        table_(*stepper_, pattern.plan().alphabet, framing_of(pattern.plan().settings),
               pattern.plan().settings.sizes.cache),
        ladder_(ladder_for(pattern.plan(), table_)) {}

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    ladder_.find_lines(block, LineEnds(line_ends));
  }

  simd::Survey survey_and_find_lines(std::string_view block, char /*terminator*/,
                                     std::vector<std::size_t>& line_ends) override {
    return ladder_.find_lines(block, LineEnds(line_ends));
  }

  bool matches(std::string_view line) override { return table_.accepts(line); }

  void start_matches(std::string_view block, EmptyMatches /*empty*/) override {
    if (!spans_) spans_ = std::make_unique<SpanFinder>(pattern_.plan(), pattern_.span_plan());
    spans_->start(block);
  }

  std::optional<Match> next_match() override {
    const std::optional<Span> span = spans_->next();
    return span ? std::optional(Match{*span}) : std::nullopt;
  }
  void resume_at(std::size_t offset) override { spans_->resume_at(offset); }

 private:
  const RegularPattern& pattern_;
  std::unique_ptr<automata::Stepper> stepper_;
  automata::Table table_;
  Ladder ladder_;
  std::unique_ptr<SpanFinder> spans_;
};

std::unique_ptr<Matcher> RegularPattern::matcher() const {
  return std::make_unique<RegularMatcher>(*this);
}

}  // namespace

std::unique_ptr<Pattern> regular_pattern(Plan plan) {
  return std::make_unique<RegularPattern>(std::move(plan));
}

}  // namespace bsgrep::match
