#include "match/scanners/word_scanner.hpp"

namespace bsgrep::match {

Scan WordScanner::scan(std::string_view lines, LineEnds ends) {
  const simd::Survey survey = simd::survey(lines, lines_.terminator);
  const Cycles effort_before = finder_.effort();
  finder_.start(lines);
  for (std::size_t from = 0; const std::optional<Span> match = finder_.find(from); ++from) {
    from = lines_.line_end(lines, match->end);
    ends.add(from);
  }
  return {survey, finder_.effort() - effort_before};
}

Scan KeywordScanner::scan(std::string_view lines, LineEnds ends) {
  candidates_.clear();
  Scan scan = filter_.scan(lines, LineEnds(candidates_));
  for (const std::size_t end : candidates_) {
    scan.effort += price::line_search;
    if (table_.accepts(lines_.line_until(lines, end))) ends.add(end);
  }
  return scan;
}

}  // namespace bsgrep::match
