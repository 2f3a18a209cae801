#include "match/fuzzy/fuzzy_finder.hpp"

#include <algorithm>

#include "automata/number_positions.hpp"

namespace bsgrep::match {

automata::Positions mirrored_positions(const Plan& plan) {
  using syntax::Kind;
  using syntax::NodeId;
  const syntax::Tree& tree = plan.tree;
  syntax::Tree mirror;
  std::vector<NodeId> images;
  // Children come before their parents.
  for (NodeId id{}; id <= tree.root(); id = static_cast<NodeId>(images.size())) {
    std::vector<NodeId> children;
    for (const NodeId child : tree.children(id)) {
      children.push_back(images[static_cast<std::size_t>(child)]);
    }
    std::reverse(children.begin(), children.end());
    switch (tree[id].kind) {
      case Kind::chars: images.push_back(mirror.chars(tree.set_of(id))); break;
      case Kind::assertion:
        images.push_back(mirror.assertion(tree[id].assertion.mirrored()));
        break;
      case Kind::concat: images.push_back(mirror.concat(children)); break;
      case Kind::alternate: images.push_back(mirror.alternate(children)); break;
      case Kind::repeat: images.push_back(mirror.repeat(children[0], tree[id].bounds)); break;
      case Kind::intersect: images.push_back(mirror.intersect(children)); break;
      case Kind::complement: images.push_back(mirror.complement(children[0])); break;
    }
  }
  return automata::number_positions(mirror, {&images.back(), 1}, plan.alphabet);
}

FuzzyFinder::FuzzyFinder(const Plan& plan, const automata::Positions& mirrored)
    : plan_(plan), encoding_(plan.settings.syntax.locale.encoding()), aligner_(mirrored) {}

void FuzzyFinder::start(std::string_view block, EmptyMatches /*empty*/) {
  block_ = block;
  line_.reset();
}

std::optional<Match> FuzzyFinder::find(std::size_t from, std::size_t last) {
  if (!line_ || from < line_->begin || last > line_->end + 1 || from > line_->end) {
    const std::string_view content =
        plan_.settings.lines.content(plan_.settings.lines.line_until(block_, last));
    const auto begin = static_cast<std::size_t>(content.data() - block_.data());
    line_ = {begin, begin + content.size()};
    search_line();
  }
  const auto next = std::partition_point(matches_.begin(), matches_.end(),
                                         [from](const Match& match) { return match.begin < from; });
  if (next == matches_.end()) return std::nullopt;
  last_given_ = *next;
  return *next;
}

void FuzzyFinder::search_line() {
  matches_.clear();
  for (aligner_.most_errors = 0; aligner_.most_errors <= plan_.settings.errors;
       ++aligner_.most_errors) {
    std::size_t begin = line_->begin;
    for (const Match& closer : std::exchange(matches_, {})) {
      search_gap({begin, closer.begin});
      matches_.push_back(closer);
      begin = closer.end;
    }
    search_gap({begin, line_->end});
  }
}

/// One pass from the right finds the farthest end for every start, so the time is linear.
void FuzzyFinder::search_gap(Span gap) {
  candidates_.clear();
  aligner_.alignments.clear();
  syntax::Side after = syntax::Side::edge;
  if (gap.end < line_->end) {
    after = side_before(gap.end + unicode::decode_first(block_.substr(gap.end), encoding_).length);
  }
  for (std::size_t place = gap.end;;) {
    const syntax::Side before = side_before(place);
    const std::optional<std::size_t> end = aligner_.settle(place, after, before);
    if (end > place) candidates_.push_back({place, *end});
    if (place <= gap.begin) break;
    const unicode::Decoded c =
        unicode::decode_last(block_.substr(gap.begin, place - gap.begin), encoding_);
    aligner_.read(plan_.alphabet.symbol_of(c.value));
    place -= c.length;
    after = before;
  }
  for (auto span = candidates_.rbegin(); span != candidates_.rend(); ++span) {
    if (span->begin < gap.begin) continue;
    matches_.push_back({*span, {}, aligner_.most_errors});
    gap.begin = span->end;
  }
}

syntax::Side FuzzyFinder::side_before(std::size_t place) const {
  if (place == line_->begin) return syntax::Side::edge;
  const unicode::Char c = unicode::decode_last(block_.substr(0, place), encoding_).value;
  return plan_.alphabet.side_of(plan_.alphabet.symbol_of(c));
}

}  // namespace bsgrep::match
