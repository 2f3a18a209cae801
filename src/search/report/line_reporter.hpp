#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/block.hpp"
#include "match/matcher.hpp"
#include "search/findings.hpp"
#include "search/headings/heading_finder.hpp"
#include "search/plan.hpp"
#include "search/report/history.hpp"
#include "search/report/passage.hpp"

namespace bsgrep::search {

/// Tells a sink of the selected lines of one input, and of the context and headings around them.
class LineReporter {
 public:
  /// `name` must outlive the reporter. `scratch` is any memory to reuse.
  LineReporter(const Plan& plan, std::string_view name, Sink& sink, std::string& scratch);

  /// Takes the next lines of the input, with what was found in them.
  void tell(const Passage& passage, const Findings& findings, match::Matcher& matcher);

  /// Is called after the last passage of each block, which it may take over.
  void leave_block(input::Block& block, std::uint64_t next_number);

  /// No more lines will be selected.
  void reach_limit() { past_limit_ = settings_.past_limit == PastLimit::selected; }
  /// Counts the lines of context that were shown as selected, by PastLimit::selected.
  void add_lines_past_limit(FileSummary& summary) const;

  /// Whether lines that are yet to come belong to the context of one that was shown.
  [[nodiscard]] bool owes_context() const { return owed_ > 0 && !muted_; }

  /// Whether a line was left out for not being valid in the locale.
  [[nodiscard]] bool withheld_lines() const { return withheld_; }

  /// Looks for the first NUL in the lines to be shown, and if it `mutes` shows none from there on.
  void watch_for_nul(bool mutes) { nul_watch_ = mutes ? NulWatch::mute : NulWatch::note; }
  [[nodiscard]] std::optional<std::uint64_t> first_nul() const { return first_nul_; }
  void mute() { muted_ = true; }
  [[nodiscard]] bool is_muted() const { return muted_; }

 private:
  enum class NulWatch : std::uint8_t { off, note, mute };

  // Where these take a run, it is that of the lines, whose matches and patterns are then known.
  [[nodiscard]] Passage unshown(std::uint64_t end) const;
  void show_selected(const Passage& lines, const Run* run);
  void show_context_before(const Passage& selected);
  [[nodiscard]] std::optional<Passage> heading_to_show(const Passage& selected);
  void begin_group_at(std::uint64_t offset);
  void show_context_after(std::uint64_t end);
  void show_past_limit(const Passage& line);
  void show_valid(Passage lines, Role role);
  bool show_if_valid(const Passage& line, Role role);
  std::optional<std::size_t> first_invalid(const Passage& line, Role role);
  void show(const Passage& lines, Role role, const Run* run = nullptr);
  bool mutes_at_nul(const Passage& lines, Role role, const Run* run);
  void send(Passage lines, Role role, const Run* run, std::size_t until = std::string::npos);
  void search_and_send(Lines lines, std::size_t until);
  [[nodiscard]] bool is_valid(std::string_view text) const;
  [[nodiscard]] bool is_suspect(const Passage& lines, Role role, const Run* run = nullptr) const;
  [[nodiscard]] bool expects_utf8() const;
  [[nodiscard]] bool holds_matches(Role role) const;
  std::string_view steady_text(const Passage& lines);

  const Plan& plan_;
  const Settings& settings_;
  const Needs& needs_;
  Sink& sink_;
  std::string& scratch_;
  match::LineFormat format_;

  // For the length of one call of tell().
  Passage passage_;
  const Findings* findings_ = nullptr;
  match::Matcher* matcher_ = nullptr;

  History history_;
  std::optional<HeadingFinder> headings_;
  std::vector<match::PatternId> patterns_;
  std::optional<std::uint64_t> shown_until_;
  std::optional<std::uint64_t> selected_until_;
  std::uint64_t next_number_ = 0;  ///< of the line at `shown_until_`, if there is context after
  std::uint64_t owed_ = 0;

  bool past_limit_ = false;
  std::uint64_t lines_past_limit_ = 0;
  std::uint64_t matches_past_limit_ = 0;

  bool may_be_invalid_ = false;
  bool withheld_ = false;
  bool may_hold_nul_ = false;
  NulWatch nul_watch_ = NulWatch::off;
  std::optional<std::uint64_t> first_nul_;
  bool muted_ = false;
};

}  // namespace bsgrep::search
