#include "match/regular_pattern.hpp"

#include <mutex>
#include <utility>

#include "match/scanners/line_finder.hpp"
#include "match/span_finder.hpp"

namespace bsgrep::match {
namespace {

class RegularPattern final : public Pattern {
 public:
  explicit RegularPattern(Plan plan) : plan_(std::move(plan)) {}

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override;
  [[nodiscard]] std::string explain() const override { return match::explain(plan_); }
  [[nodiscard]] Formula required() const override { return required_by(plan_); }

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
      : pattern_(pattern), lines_(pattern.plan()) {}

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    lines_.find_lines(block, line_ends);
  }

  simd::Survey survey_and_find_lines(std::string_view block, char /*terminator*/,
                                     std::vector<std::size_t>& line_ends) override {
    return lines_.find_lines(block, line_ends);
  }

  bool matches(std::string_view line) override { return lines_.matches(line); }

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
  LineFinder lines_;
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
