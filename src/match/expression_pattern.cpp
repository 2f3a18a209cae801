#include "match/expression_pattern.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "match/fuzzy/fuzzy_finder.hpp"
#include "match/group_numbers.hpp"
#include "match/lazy.hpp"
#include "match/pcre/pcre_pattern.hpp"
#include "match/plan.hpp"
#include "match/scanners/line_finder.hpp"
#include "match/spans/line_breaks.hpp"
#include "match/spans/match_walk.hpp"
#include "match/spans/span_finder.hpp"
#include "syntax/lower/lower.hpp"

namespace bsgrep::match {
namespace {

using syntax::Fidelity;
using syntax::Purpose;

std::string_view name_of(syntax::Dialect dialect) {
  switch (dialect) {
    case syntax::Dialect::fixed: return "fixed strings";
    case syntax::Dialect::basic: return "basic";
    case syntax::Dialect::extended: return "extended";
    case syntax::Dialect::perl: return "Perl";
    case syntax::Dialect::unicode_perl: return "Perl, with Unicode's classes";
    case syntax::Dialect::friendly_perl: return "Perl, with the classes of extended syntax";
    case syntax::Dialect::ripgrep: break;
  }
  return "ripgrep";
}

class ExpressionPattern final : public Pattern {
 public:
  ExpressionPattern(std::vector<syntax::Ast> patterns, const syntax::Reading& reading,
                    const Settings& settings, const syntax::WordList& words)
      : patterns_(std::move(patterns)),
        reading_(reading),
        locale_(settings.syntax.locale),
        settings_(settings.as_read(reading)),
        uses_pcre2_(patterns_.size() == 1 &&
                    needs_pcre2(patterns_[0], is_regular(patterns_[0], reading))),
        plan_(plan_lines(words)) {}

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override;
  [[nodiscard]] std::optional<std::size_t> most_line_breaks() const override { return breaks_; }
  [[nodiscard]] Formula required() const override { return required_by(plan_); }

  [[nodiscard]] std::string explain() const override {
    const std::string_view finder = uses_pcre2_ ? "PCRE2" : "our backtracker";
    std::string text = "dialect: " + std::string(name_of(dialect())) + "\nverifier: ";
    if (spans_lines()) {
      text.append(finder).append(
          " finds the matches, across lines, around those that this plan passes\n");
    } else if (fidelity_ == Fidelity::superset) {
      text.append(finder).append(" confirms the lines that this plan passes\n");
    } else {
      text += "none, as the automaton is exact\n";
    }
    return text + match::explain(plan_);
  }

 private:
  class ExpressionMatcher;

  [[nodiscard]] syntax::Dialect dialect() const {
    return patterns_.empty() ? syntax::Dialect::extended : patterns_[0].dialect;
  }
  [[nodiscard]] bool spans_lines() const { return breaks_ != 0; }

  [[nodiscard]] syntax::Lowered lowered(Purpose purpose) const {
    return syntax::lower(patterns_, reading_, locale_, purpose);
  }

  /// Also finishes the members that it is declared after.
  Plan plan_lines(const syntax::WordList& words) {
    const char terminator = settings_.lines.terminator;
    if (settings_.reach == Reach::text) {
      syntax::Lowered whole = lowered(Purpose::spans);
      breaks_ = match::most_line_breaks(whole, terminator);
      if (spans_lines()) {
        KeyLine key =
            key_line(std::move(whole.tree), settings_.syntax.locale.encoding(), terminator);
        lead_ = key.lead;
        fidelity_ = Fidelity::superset;
        return make_plan(std::move(key.tree), {}, settings_);
      }
      settings_.reach = Reach::line;
    }
    syntax::Lowered in_lines = lowered(Purpose::lines);
    fidelity_ = in_lines.fidelity;
    return make_plan(std::move(in_lines.tree), words, settings_);
  }

  [[nodiscard]] std::unique_ptr<Finder> finder(syntax::Preference preference) const {
    if (settings_.errors > 0) {
      return std::make_unique<FuzzyFinder>(
          plan_, mirrored_.get([this] { return mirrored_positions(plan_); }));
    }
    if (uses_pcre2_) {
      return pcre_.get([this] { return PcrePattern(patterns_[0], settings_); }).finder();
    }
    const SpanPlan& plan =
        span_plan_.get([this] { return SpanPlan(lowered(Purpose::spans), dialect(), settings_); });
    return std::make_unique<SpanFinder>(plan, preference);
  }

  std::vector<syntax::Ast> patterns_;
  syntax::Reading reading_;
  /// That of the options; `settings_` has that of the text as it is read.
  unicode::Locale locale_;
  Settings settings_;
  bool uses_pcre2_;
  Fidelity fidelity_ = Fidelity::exact;
  std::optional<std::size_t> breaks_ = 0;
  Lead lead_;
  Plan plan_;
  Lazy<SpanPlan> span_plan_;
  Lazy<PcrePattern> pcre_;
  Lazy<automata::Positions> mirrored_;
};

class ExpressionPattern::ExpressionMatcher final : public Matcher {
 public:
  explicit ExpressionMatcher(const ExpressionPattern& pattern)
      : pattern_(pattern), lines_(pattern.settings_.lines), line_finder_(pattern.plan_) {}

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    find_verified(block, {}, line_ends);
  }

  simd::Survey survey_and_find_lines(std::string_view block, char /*terminator*/,
                                     std::vector<std::size_t>& line_ends) override {
    return find_verified(block, {}, line_ends);
  }

  void find_other_lines(std::string_view block, std::span<const std::size_t> known,
                        std::vector<std::size_t>& line_ends) override {
    find_verified(block, known, line_ends);
  }

  bool matches(std::string_view line) override {
    return line_finder_.matches(line) && (pattern_.fidelity_ == Fidelity::exact || confirms(line));
  }

  void start_matches(std::string_view block, EmptyMatches empty) override {
    if (!walk_) {
      // These finders may take long over a line that the automaton rules out at once.
      std::optional<StartLines> start_lines;
      if (pattern_.spans_lines() || pattern_.uses_pcre2_ || pattern_.settings_.errors > 0) {
        start_lines.emplace(line_finder_, lines_, pattern_.lead_);
      }
      walk_.emplace(pattern_.finder(pattern_.reading_.preference), std::move(start_lines),
                    lines_.terminator);
    }
    walk_->start(block, empty);
  }

  std::optional<Match> next_match() override {
    std::optional<Match> match = walk_->next();
    if (match) match->pattern = ast_of(match->pattern).id;
    return match;
  }

  void resume_at(std::size_t offset) override { walk_->resume_at(offset); }

  Groups groups() override {
    const auto [which, own] = walk_->captures();
    return groups_in_list(own, ast_of(which), in_list_);
  }

  void find_patterns(std::string_view line, std::vector<PatternId>& patterns) override {
    if (matches(line)) patterns.push_back(ast_of({}).id);
  }

 private:
  [[nodiscard]] const syntax::Ast& ast_of(PatternId own) const {
    return pattern_.patterns_[static_cast<std::size_t>(own)];
  }

  simd::Survey find_verified(std::string_view block, std::span<const std::size_t> known,
                             std::vector<std::size_t>& line_ends) {
    if (pattern_.fidelity_ == Fidelity::exact) return line_finder_.find_lines(block, line_ends);
    candidates_.clear();
    const simd::Survey survey = line_finder_.find_lines(block, candidates_);
    // The bit streams mark the starts in many lines at once, at about the price of trying one line
    // in this many bytes.
    constexpr std::size_t bytes_per_line_tried = 400;
    const bool are_dense =
        candidates_.size() * bytes_per_line_tried > block.size() && !pattern_.spans_lines();
    if (are_dense) verifier().start(block, EmptyMatches::reported);
    for (const std::size_t end : candidates_) {
      if (std::binary_search(known.begin(), known.end(), end)) continue;
      const bool is_confirmed =
          are_dense ? verifier().find(lines_.line_begin(block, end), end).has_value()
                    : confirms(lines_.line_until(block, end));
      if (is_confirmed) line_ends.push_back(end);
    }
    return survey;
  }

  bool confirms(std::string_view line) {
    verifier().start(line, EmptyMatches::reported);
    return verifier().find(0, line.size()).has_value();
  }

  /// Any match will do, so the first.
  Finder& verifier() {
    if (!verifier_) verifier_ = pattern_.finder(syntax::Preference::first);
    return *verifier_;
  }

  const ExpressionPattern& pattern_;
  LineFormat lines_;
  LineFinder line_finder_;
  std::unique_ptr<Finder> verifier_;
  std::vector<std::size_t> candidates_;
  std::optional<MatchWalk> walk_;
  std::vector<std::optional<Span>> in_list_;
};

std::unique_ptr<Matcher> ExpressionPattern::matcher() const {
  return std::make_unique<ExpressionMatcher>(*this);
}

}  // namespace

std::unique_ptr<Pattern> expression_pattern(std::vector<syntax::Ast> patterns,
                                            const syntax::Reading& reading,
                                            const Settings& settings,
                                            const syntax::WordList& words) {
  return std::make_unique<ExpressionPattern>(std::move(patterns), reading, settings, words);
}

}  // namespace bsgrep::match
