#pragma once

#include <cstddef>
#include <memory>
#include <string_view>
#include <vector>

#include "automata/stepper.hpp"
#include "automata/table.hpp"
#include "match/plan.hpp"
#include "match/scanners/chooser.hpp"

namespace bsgrep::match {

/// Carries out a plan on one thread: the table, and the scanners that stand in front of it.
class LineFinder {
 public:
  explicit LineFinder(const Plan& plan);

  /// As Matcher::survey_and_find_lines.
  simd::Survey find_lines(std::string_view block, std::vector<std::size_t>& line_ends) {
    return chooser_.find_lines(block, LineEnds(line_ends));
  }

  bool matches(std::string_view line) { return table_.accepts(line); }

 private:
  std::unique_ptr<automata::Stepper> stepper_;
  automata::Table table_;
  Chooser chooser_;
};

}  // namespace bsgrep::match
