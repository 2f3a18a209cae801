#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "search/input_search.hpp"

namespace bsgrep::search {

/// Searches an input whose matches may run over several lines. It holds the input whole, walks over
/// the matches, and selects the lines that they touch. A block owns the matches that begin in it.
///
/// If a match holds a bounded number of terminators, each block is searched ahead of its turn,
/// together with that many lines after it. That assumes that no match reaches into the block from
/// before; where one does, the block is searched again from the end of that match. Without a bound
/// there is one walk over all the text, and the other threads only fetch its pages.
class SearchAcrossLines final : public InputSearch {
 public:
  using InputSearch::InputSearch;

  void prepare(BlockJob& job, Worker& worker) const override;

 private:
  void meet_first_block(const input::Block& block) override;
  void load(BlockJob& /*job*/, Worker& /*worker*/) const override {}
  Verdict take_block(BlockJob& job, Worker& worker) override;

  [[nodiscard]] std::string_view with_overlap(const input::Block& block) const;
  [[nodiscard]] std::size_t end_of_starts(const input::Block& block) const;
  [[nodiscard]] std::size_t past_last_line(match::Span match) const;
  void take_matches_of(BlockJob& job, Worker& worker);
  void take_matches(Matches& matches, std::size_t origin, std::size_t until);
  void select_lines_of(const Match& match);
  void select_lines_until(std::size_t end);
  void close_run();
  void report_until(std::size_t end, Worker& worker);

  match::LineFormat format_ = settings_.line_format();
  std::string_view text_;
  MatchQuery query_;
  std::optional<std::size_t> overlap_;  ///< in lines, if blocks are searched one by one
  std::optional<Matches> walk_;         ///< otherwise

  std::optional<std::size_t> last_match_end_;
  /// No match may begin before this. In an inverted search, no line before it is undecided.
  std::size_t resume_at_ = 0;
  std::uint64_t taken_ = 0;  ///< towards the limit
  bool reached_limit_ = false;

  /// The last run, for as long as a match could still join it. Its offsets are into `text_`.
  std::optional<Run> open_run_;
  std::vector<match::PatternId> open_patterns_;  ///< of its matches
  Findings findings_;                            ///< since `reported_`, with offsets from there
  std::size_t reported_ = 0;
  std::uint64_t lines_ = 0;  ///< before `reported_`, if that matters
};

}  // namespace bsgrep::search
