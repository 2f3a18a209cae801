#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "search/matches.hpp"

namespace bsgrep::search {

/// Selected lines in a row.
struct Run {
  static constexpr std::size_t too_many = std::numeric_limits<std::size_t>::max();

  std::size_t begin;
  std::size_t end;
  std::uint64_t lines_before = 0;  ///< if line numbers are needed
  // Its parts of the findings' stores.
  std::size_t first_match = 0;
  std::size_t last_match = 0;  ///< or `too_many` to keep
  std::uint32_t first_pattern = 0;
  std::uint32_t pattern_count = 0;
};

/// What a search found in some text, which depends on nothing else. Offsets are into that text.
struct Findings {
  struct Totals {
    std::size_t end = 0;  ///< of the lines that were searched
    std::uint64_t lines = 0;
    std::uint64_t selected = 0;
    std::uint64_t matches = 0;
    std::optional<std::size_t> first_nul;  ///< unless AtNul::go_on; it may lie past `end`
    bool has_nul = false;
    bool has_non_ascii = false;
    bool has_invalid_utf8 = false;
  };

  Totals totals;
  std::vector<Run> runs;
  MatchStore matches;  ///< as offsets into their runs
  /// Those of each selected line or of each match, as Needs::which asks.
  std::vector<match::PatternId> patterns;
  /// Why the matcher gave up on the line at `totals.end`, if it did.
  std::optional<std::string> fault;

  [[nodiscard]] std::span<const match::PatternId> patterns_of(const Run& run) const {
    return std::span(patterns).subspan(run.first_pattern, run.pattern_count);
  }

  [[nodiscard]] std::size_t bytes() const {
    return runs.size() * sizeof(Run) + matches.bytes() + patterns.size() * sizeof(patterns[0]);
  }

  void clear() {
    totals = {};
    runs.clear();
    matches.keep_first(0);
    patterns.clear();
    fault.reset();
  }
};

}  // namespace bsgrep::search
