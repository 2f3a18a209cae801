#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "input/block.hpp"
#include "match/matcher.hpp"
#include "search/history.hpp"
#include "search/passage.hpp"
#include "search/scanner.hpp"
#include "search/settings.hpp"
#include "search/sink.hpp"

namespace bsgrep::search {

/// Tells a sink of the selected lines of one input, and of the context around them.
class Narrator {
 public:
  /// `scratch` is any memory to reuse.
  Narrator(const Settings& settings, const Needs& needs, Sink& sink, std::string& scratch);

  /// Takes the next lines of the input, with what a scan found in them.
  void tell(const Passage& passage, const Findings& findings, match::Matcher& matcher);

  /// Whether lines that are yet to come belong to the context of one that was shown.
  [[nodiscard]] bool owes_context() const { return owed_ > 0; }

  /// Whether a line was left out for not being valid in the locale.
  [[nodiscard]] bool withheld_lines() const { return withheld_; }

 private:
  using Spans = std::optional<std::span<const match::Span>>;

  [[nodiscard]] Passage unshown(std::uint64_t end) const;
  void show_selected(const Passage& lines, Spans spans);
  void show_context_before(const Passage& selected);
  void show_context_after(std::uint64_t end);
  void show_valid_context(Passage lines);
  bool show_if_valid(const Passage& line, Role role);
  std::optional<std::size_t> first_invalid(const Passage& line, Role role);
  void show(const Passage& lines, Role role, Spans spans);
  std::string_view send(const Passage& lines, Role role, Spans spans, std::size_t until);
  [[nodiscard]] bool is_valid(std::string_view text) const;
  [[nodiscard]] bool is_suspect(const Passage& lines, Role role, Spans spans = std::nullopt) const;
  [[nodiscard]] bool expects_utf8() const;
  [[nodiscard]] bool holds_matches(Role role) const;
  std::string_view steady_text(const Passage& lines);

  const Settings& settings_;
  const Needs& needs_;
  Sink& sink_;
  std::string& scratch_;
  match::LineFormat format_;

  // For the length of one call of tell().
  Passage passage_;
  match::Matcher* matcher_ = nullptr;

  History history_;
  std::optional<std::uint64_t> shown_until_;
  std::optional<std::uint64_t> selected_until_;
  std::uint64_t next_number_ = 0;  ///< of the line at `shown_until_`, if there is context after
  std::uint64_t owed_ = 0;
  bool may_be_invalid_ = false;
  bool withheld_ = false;
};

}  // namespace bsgrep::search
