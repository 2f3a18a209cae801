#include "match/foreign/line_matcher.hpp"

namespace bsgrep::match {

void LineMatcher::start_matches(std::string_view block, EmptyMatches /*empty*/) {
  block_ = block;
  line_ = {0, lines_.line_end(block, 0)};
  offset_ = 0;
}

void LineMatcher::resume_at(std::size_t offset) {
  offset_ = offset;
  if (offset >= block_.size() || (offset >= line_.begin && offset <= line_.end)) return;
  line_ = {lines_.line_begin(block_, offset), lines_.line_end(block_, offset)};
}

std::optional<Match> LineMatcher::next_match() {
  for (; offset_ < block_.size(); resume_at(line_.end + 1)) {
    if (const std::optional<Span> match = next_in_line()) return Match{*match};
  }
  return std::nullopt;
}

std::optional<Span> LineMatcher::next_in_line() {
  const std::string_view content =
      lines_.content(block_.substr(line_.begin, line_.end - line_.begin));
  for (std::size_t from = offset_ - line_.begin; from < content.size();) {
    const std::optional<Span> match = find(content, from);
    if (!match || match->begin == content.size()) break;
    if (match->begin < match->end) {
      offset_ = line_.begin + match->end;
      return Span{line_.begin + match->begin, offset_};
    }
    from = match->begin + unicode::decode_first(content.substr(match->begin), encoding_).length;
  }
  return std::nullopt;
}

}  // namespace bsgrep::match
