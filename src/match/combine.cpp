#include "match/combine.hpp"

#include <algorithm>
#include <utility>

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

/// Reports the matches of several matchers as if they were alternatives of one pattern.
class MergingMatcher : public Matcher {
 public:
  explicit MergingMatcher(const PatternList& patterns)
      : parts_(matchers_of(patterns)), heads_(parts_.size()) {}

  void start_matches(std::string_view block, EmptyMatches empty) final {
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      parts_[i]->start_matches(block, empty);
      heads_[i] = parts_[i]->next_match();
    }
    from_ = 0;
  }

  std::optional<Match> next_match() final {
    std::optional<Match> best;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      std::optional<Match>& head = heads_[i];
      if (head && head->begin < from_) {
        parts_[i]->resume_at(from_);
        head = parts_[i]->next_match();
      }
      if (head && (!best || head->is_better_than(*best))) best = head;
    }
    if (best) from_ = best->end;
    return best;
  }

  void resume_at(std::size_t offset) final { from_ = offset; }

 protected:
  [[nodiscard]] const Matchers& parts() const { return parts_; }

 private:
  Matchers parts_;
  /// The next match of each part.
  std::vector<std::optional<Match>> heads_;
  std::size_t from_ = 0;
};

class AnyMatcher final : public MergingMatcher {
 public:
  using MergingMatcher::MergingMatcher;

  void find_lines(std::string_view block, std::vector<std::size_t>& line_ends) override {
    const auto first = static_cast<std::ptrdiff_t>(line_ends.size());
    for (const std::unique_ptr<Matcher>& part : parts()) {
      const auto middle = static_cast<std::ptrdiff_t>(line_ends.size());
      found_.clear();
      part->find_other_lines(block, std::span(line_ends).subspan(first), found_);
      line_ends.insert(line_ends.end(), found_.begin(), found_.end());
      std::inplace_merge(line_ends.begin() + first, line_ends.begin() + middle, line_ends.end());
      line_ends.erase(std::unique(line_ends.begin() + first, line_ends.end()), line_ends.end());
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
  AllMatcher(const PatternList& wanted, const PatternList& unwanted, LineFormat lines)
      : MergingMatcher(wanted), unwanted_(matchers_of(unwanted)), lines_(lines) {}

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
  explicit AnyPattern(PatternList patterns) : patterns_(std::move(patterns)) {}

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override {
    return std::make_unique<AnyMatcher>(patterns_);
  }
  [[nodiscard]] Formula required() const override {
    return Formula::any_of(required_by_each(patterns_));
  }
  [[nodiscard]] std::string explain() const override {
    return explain_each(patterns_, "-- a line may match:");
  }

 private:
  PatternList patterns_;
};

class AllPattern final : public Pattern {
 public:
  AllPattern(PatternList wanted, PatternList unwanted, LineFormat lines)
      : wanted_(std::move(wanted)), unwanted_(std::move(unwanted)), lines_(lines) {}

  [[nodiscard]] std::unique_ptr<Matcher> matcher() const override {
    return std::make_unique<AllMatcher>(wanted_, unwanted_, lines_);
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
};

}  // namespace

std::unique_ptr<Pattern> any_of(PatternList patterns) {
  if (patterns.size() == 1) return std::move(patterns.front());
  return std::make_unique<AnyPattern>(std::move(patterns));
}

std::unique_ptr<Pattern> all_of(PatternList wanted, PatternList unwanted, LineFormat lines) {
  if (wanted.size() == 1 && unwanted.empty()) return std::move(wanted.front());
  return std::make_unique<AllPattern>(std::move(wanted), std::move(unwanted), lines);
}

}  // namespace bsgrep::match
