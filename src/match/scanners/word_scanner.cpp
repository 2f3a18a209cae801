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

}  // namespace bsgrep::match
