#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "match/matcher.hpp"
#include "search/findings.hpp"
#include "search/plan.hpp"

namespace bsgrep::search {

enum class AtNul : std::uint8_t { go_on, end_line, give_up };

/// What the search of one text is asked for.
struct Task {
  std::uint64_t limit = unlimited;  ///< it ends just after this many selected lines
  AtNul at_nul = AtNul::go_on;
  bool keep_runs = false;
  bool validate = false;  ///< whether to check that the text is UTF-8
};

/// Does all that can be done to a block without knowing the ones before it. One for each thread.
class LineSearcher {
 public:
  explicit LineSearcher(const Plan& plan);

  /// It also ends, with lines left over, once the findings outgrow the plan's budget.
  void search(std::string_view text, const Task& task, Findings& findings);

  /// Just past the first line that is not selected, if there is one.
  std::optional<std::size_t> past_first_unselected(std::string_view text);

  match::Matcher& matcher() { return *matcher_; }

 private:
  std::optional<std::string> try_slice(std::string_view slice);
  void search_slice(std::string_view slice);
  void search_binary(std::string_view text);
  void find_hits(std::string_view slice);
  void select(std::string_view slice, std::size_t terminators);
  [[nodiscard]] std::size_t end_of_selected(std::string_view slice, std::uint64_t count) const;
  void add_runs(std::string_view slice, std::uint64_t lines);
  std::string_view text_of(std::string_view slice, std::span<const Run> runs);
  void add_matches(std::string_view slice, std::span<Run> runs);
  void add_patterns(std::string_view slice, std::span<Run> runs);

  std::unique_ptr<match::Matcher> matcher_;
  match::LineFormat format_;
  bool invert_;
  Needs needs_;
  MatchQuery query_;
  std::size_t slice_size_;
  std::size_t budget_;

  Task task_;
  Findings* findings_ = nullptr;
  std::vector<std::size_t> hits_;  ///< the ends of the matching lines of one slice
  std::string without_nuls_;
  std::string gathered_;
};

}  // namespace bsgrep::search
