#pragma once

#include <cstddef>
#include <memory>

#include "input/page_supply.hpp"
#include "match/matcher.hpp"
#include "search/pipeline.hpp"
#include "search/settings.hpp"
#include "search/sink.hpp"

namespace bsgrep::search {

/// All that is fixed for one search.
struct Plan {
  const match::Pattern& pattern;
  Settings settings;
  Needs needs;
  Capacity capacity;
  std::size_t job_budget;  ///< bytes of findings
  bool across_lines;       ///< whether a match may run over several lines
  std::shared_ptr<input::PageSupply> pages = std::make_shared<input::PageSupply>();

  /// Whether each input is read whole before it is searched.
  [[nodiscard]] bool holds_inputs() const {
    return across_lines || !settings.file_conditions.empty();
  }

  [[nodiscard]] MatchQuery match_query() const {
    const bool replaces = settings.replacement && needs.match_spans;
    return {needs.empties, replaces ? &*settings.replacement : nullptr};
  }
};

}  // namespace bsgrep::search
