#include "match/scanners/key_scanner.hpp"

namespace bsgrep::match {

Scan KeyScanner::scan(std::string_view lines, LineEnds ends) {
  Scan scan{simd::survey(lines, lines_.terminator), -finder_.effort()};
  finder_.find(lines, [&](std::size_t place, syntax::PatternId /*rule*/) {
    const std::size_t end = lines_.line_end(lines, place);
    scan.effort += 2 * price::line_search;
    if (table_.accepts(lines_.line_until(lines, end))) ends.add(end);
    return end + 1;
  });
  scan.effort += finder_.effort();
  return scan;
}

}  // namespace bsgrep::match
