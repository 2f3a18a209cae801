#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "match/fuzzy/aligner.hpp"
#include "match/plan.hpp"
#include "match/spans/finder.hpp"

namespace bsgrep::match {

/// The positions of a plan's pattern as it reads from right to left.
automata::Positions mirrored_positions(const Plan& plan);

/// Finds the closest matches of a line: first those with no error, then in the gaps between them
/// those with one, and so on. Of equally close ones it takes the leftmost, and then the longest.
/// It must be asked about one line at a time, and gives no empty match.
class FuzzyFinder final : public Finder {
 public:
  FuzzyFinder(const Plan& plan, const automata::Positions& mirrored);

  void start(std::string_view block, EmptyMatches empty) override;
  std::optional<Match> find(std::size_t from, std::size_t last) override;
  Captures captures() override { return {{}, {&last_given_, 1}}; }

 private:
  void search_line();
  void search_gap(Span gap);
  [[nodiscard]] syntax::Side side_before(std::size_t place) const;

  const Plan& plan_;
  unicode::Encoding encoding_;
  Aligner aligner_;
  std::string_view block_;
  std::optional<Span> line_;
  std::vector<Match> matches_;
  /// From right to left: each start in a gap, with its farthest end.
  std::vector<Span> candidates_;
  std::optional<Span> last_given_;
};

}  // namespace bsgrep::match
