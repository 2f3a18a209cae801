#include "match/combine.hpp"

#include <algorithm>
#include <utility>

#include "match/spans/match_merger.hpp"

namespace bsgrep::match {
namespace {

using Matchers = std::vector<std::unique_ptr<Matcher>>;

Matchers matchers_of(const PatternList& patterns) {
  Matchers matchers;
  for (const std::unique_ptr<Pattern>& pattern : patterns) matchers.push_back(pattern->matcher());
  return matchers;
}

std::string explain_each(const PatternList& patterns, const std::string& heading) {
  std::string text;
  for (const std::unique_ptr<Pattern>& pattern : patterns) {
    text += heading + '\n' + pattern->explain();
  }
  return text;
}

std::vector<Formula> required_by_each(const PatternList& patterns) {
  std::vector<Formula> each;
  for (const std::unique_ptr<Pattern>& pattern : patterns) each.push_back(pattern->required());
  return each;
}

std::optional<std::size_t> most_breaks_in(std::span<const std::unique_ptr<Pattern>> patterns) {
  std::size_t most = 0;
  for (const std::unique_ptr<Pattern>& pattern : patterns) {
    const std::optional<std::size_t> breaks = pattern->most_line_breaks();
    if (!breaks) return std::nullopt;
    most = std::max(most, *breaks);
  }
  return most;
}

/// Reports the matches of its first `shown` parts as if they were alternatives of one pattern.
class MergingMatcher : public Matcher {
 public:
  MergingMatcher(const PatternList& patterns, std::size_t shown, MatchMerger merger)
      : parts_(matchers_of(patterns)), merger_(std::move(merger)) {
    for (std::size_t i = 0; i < shown; ++i) shown_.push_back(parts_[i].get());
  }

  void start_matches(std::string_view block, EmptyMatches empty) final {
    merger_.start(shown_, block, empty);
  }
  std::optional<Match> next_match() final { return merger_.next(); }
  void resume_at(std::size_t offset) final { merger_.resume_at(offset); }
  Groups groups() final { return merger_.groups(); }

  void find_patterns(std::string_view line, std::vector<PatternId>& patterns) final {
    const auto first = std::ssize(patterns);
    for (Matcher* const part : shown_) part->find_patterns(line, patterns);
    std::sort(patterns.begin() + first, patterns.end());
  }

 protected:
  [[nodiscard]] const Matchers& parts() const { return parts_; }

 private:
  Matchers parts_;
  std::vector<Matcher*> shown_;
  MatchMerger merger_;
};

class AnyMatcher final : public MergingMatcher {
 public:
  using MergingMatcher::MergingMatcher;

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    const std::size_t first = line_ends.size();
    for (const std::unique_ptr<Matcher>& part : parts()) {
      add_other_lines(*part, block, line_ends, first, found_);
    }
  }

  bool matches(std::string_view line) override {
    return std::any_of(parts().begin(), parts().end(),
                       [line](const auto& part) { return part->matches(line); });
  }

 private:
  std::vector<std::size_t> found_;
};

class AllMatcher final : public MergingMatcher {
 public:
  AllMatcher(const PatternList& wanted, const PatternList& unwanted, LineFormat lines,
             std::size_t shown)
      : MergingMatcher(wanted, shown, {syntax::Preference::longest, lines.terminator}),
        unwanted_(matchers_of(unwanted)),
        lines_(lines) {}

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    left_.clear();
    parts().front()->find_lines(block, left_);
    for (std::size_t i = 1; i < parts().size(); ++i) keep_where(*parts()[i], true, block);
    for (const std::unique_ptr<Matcher>& part : unwanted_) keep_where(*part, false, block);
    line_ends.insert(line_ends.end(), left_.begin(), left_.end());
  }

  bool matches(std::string_view line) override {
    const auto in_line = [line](const auto& part) { return part->matches(line); };
    return std::all_of(parts().begin(), parts().end(), in_line) &&
           std::none_of(unwanted_.begin(), unwanted_.end(), in_line);
  }

 private:
  /// Asking about one line costs about as much as scanning this many bytes.
  static constexpr std::size_t bytes_per_question = 4096;

  void keep_where(Matcher& part, bool verdict, std::string_view block) {
    if (left_.size() <= block.size() / bytes_per_question) {
      std::erase_if(left_, [&](std::size_t end) {
        return part.matches(lines_.line_until(block, end)) != verdict;
      });
      return;
    }
    found_.clear();
    part.find_lines(block, found_);
    auto next = found_.begin();
    std::erase_if(left_, [&](std::size_t end) {
      while (next != found_.end() && *next < end) ++next;
      return (next != found_.end() && *next == end) != verdict;
    });
  }

  Matchers unwanted_;
  LineFormat lines_;
  std::vector<std::size_t> left_;
  std::vector<std::size_t> found_;
};

class AnyPattern final : public Pattern {
 public:
  AnyPattern(PatternList patterns, MatchMerger merger)
      : patterns_(std::move(patterns)), merger_(std::move(merger)) {}

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override {
    return std::make_unique<AnyMatcher>(patterns_, patterns_.size(), merger_);
  }
  [[nodiscard]] std::optional<std::size_t> most_line_breaks() const override {
    return most_breaks_in(patterns_);
  }
  [[nodiscard]] Formula required() const override {
    return Formula::any_of(required_by_each(patterns_));
  }
  [[nodiscard]] std::string explain() const override {
    return explain_each(patterns_, "-- a line may match:");
  }

 private:
  PatternList patterns_;
  MatchMerger merger_;
};

class AllPattern final : public Pattern {
 public:
  AllPattern(PatternList wanted, PatternList unwanted, LineFormat lines, Shown shown)
      : wanted_(std::move(wanted)),
        unwanted_(std::move(unwanted)),
        lines_(lines),
        shown_(shown == Shown::first ? 1 : wanted_.size()) {}

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override {
    return std::make_unique<AllMatcher>(wanted_, unwanted_, lines_, shown_);
  }
  [[nodiscard]] std::optional<std::size_t> most_line_breaks() const override {
    return most_breaks_in(std::span(wanted_).first(shown_));
  }
  [[nodiscard]] Formula required() const override {
    return Formula::all_of(required_by_each(wanted_));
  }
  [[nodiscard]] std::string explain() const override {
    return explain_each(wanted_, "-- a line must match:") +
           explain_each(unwanted_, "-- a line must not match:");
  }

 private:
  PatternList wanted_;
  PatternList unwanted_;
  LineFormat lines_;
  std::size_t shown_;
};

}  // namespace

void add_other_lines(Matcher& matcher, std::string_view block, std::vector<std::size_t>& line_ends,
                     std::size_t first, std::vector<std::size_t>& scratch) {
  scratch.clear();
  matcher.find_other_lines(block, std::span(line_ends).subspan(first), scratch);
  const auto middle = line_ends.insert(line_ends.end(), scratch.begin(), scratch.end());
  const auto begin = line_ends.begin() + static_cast<std::ptrdiff_t>(first);
  std::inplace_merge(begin, middle, line_ends.end());
  line_ends.erase(std::unique(begin, line_ends.end()), line_ends.end());
}

std::unique_ptr<Pattern> any_of(PatternList patterns, syntax::Preference preference,
                                LineFormat lines) {
  if (patterns.size() == 1) return std::move(patterns.front());
  return std::make_unique<AnyPattern>(std::move(patterns),
                                      MatchMerger(preference, lines.terminator));
}

std::unique_ptr<Pattern> all_of(PatternList wanted, PatternList unwanted, LineFormat lines,
                                Shown shown) {
  if (wanted.size() == 1 && unwanted.empty()) return std::move(wanted.front());
  return std::make_unique<AllPattern>(std::move(wanted), std::move(unwanted), lines, shown);
}

}  // namespace bsgrep::match
