#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "match/matcher.hpp"
#include "match/settings.hpp"

namespace bsgrep::test {

/// All that a matcher says about a block.
struct Answer {
  std::vector<std::size_t> line_ends;
  std::vector<match::Span> matches;
};

/// What the oracle says. The patterns are regular, and each ends in a newline.
Answer expected_answer(std::string_view patterns, const match::Settings& settings,
                       std::string_view block);

/// How the compiled patterns differ from `expected`; empty if they agree.
std::string disagreement(std::string_view patterns, const match::Settings& settings,
                         std::string_view block, const Answer& expected);

/// Names for Optimisations::without that, between them, make each engine do the work.
const std::vector<std::string_view>& engine_switches();

/// Whether the oracle speaks for these patterns: they are regular, prefer the longest match, read
/// whole characters, and agree about a final CR.
bool suits_oracle(std::string_view patterns, const match::Settings& settings);

}  // namespace bsgrep::test
