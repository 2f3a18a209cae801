#include "support/oracle.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>

#include "automata/thompson.hpp"

namespace bsgrep::test {

using automata::Edge;
using automata::index;
using automata::Move;
using automata::StateId;
using syntax::Kind;
using syntax::NodeId;
using syntax::Side;

namespace {

using Places = std::vector<std::size_t>;

Places either(const Places& a, const Places& b) {
  Places result;
  std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(result));
  return result;
}

Places without(const Places& a, const Places& b) {
  Places result;
  std::set_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(result));
  return result;
}

Places both(const Places& a, const Places& b) { return without(a, without(a, b)); }

}  // namespace

Oracle::Oracle(const syntax::Tree& tree, unicode::Locale locale)
    : tree_(tree), locale_(std::move(locale)) {
  // Children come before their parents.
  for (std::uint32_t i = 0; i < tree.size(); ++i) {
    const NodeId id{i};
    bool holds = tree[id].kind == Kind::intersect || tree[id].kind == Kind::complement;
    for (const NodeId child : tree.children(id)) holds = holds || holds_set_operator_[index(child)];
    holds_set_operator_.push_back(holds);
  }
}

bool Oracle::matches(std::string_view line) {
  decode(line);
  return !ends(tree_.root(), places_from(0)).empty();
}

bool Oracle::matches_whole(std::string_view line) {
  decode(line);
  const Places found = ends(tree_.root(), {0});
  return !found.empty() && found.back() == text_.size();
}

std::vector<std::pair<std::size_t, std::size_t>> Oracle::find_all(std::string_view line) {
  std::vector<std::pair<std::size_t, std::size_t>> spans;
  if (!matches(line)) return spans;
  for (std::size_t start = 0; start < text_.size();) {
    const Places found = ends(tree_.root(), {start});
    if (found.empty() || found.back() == start) {
      ++start;
    } else {
      spans.emplace_back(offsets_[start], offsets_[found.back()]);
      start = found.back();
    }
  }
  return spans;
}

void Oracle::decode(std::string_view line) {
  text_.clear();
  known_ends_.clear();
  offsets_ = {0};
  sides_ = {Side::edge};
  while (offsets_.back() < line.size()) {
    const auto [c, length] =
        unicode::decode_first(line.substr(offsets_.back()), locale_.encoding());
    text_.push_back(c);
    offsets_.push_back(offsets_.back() + length);
    sides_.push_back(locale_.is_word(c) ? Side::word : Side::other);
  }
  sides_.push_back(Side::edge);
}

Places Oracle::places_from(std::size_t first) const {
  Places places(text_.size() + 1 - first);
  std::iota(places.begin(), places.end(), first);
  return places;
}

Places Oracle::ends(NodeId id, const Places& starts) {
  if (starts.empty()) return {};
  if (!holds_set_operator_[index(id)]) {
    const auto [entry, is_new] = nfas_.try_emplace(id);
    if (is_new) entry->second = automata::thompson(tree_, id, locale_.universe(), locale_);
    return simulate(entry->second, starts);
  }
  Places found;
  switch (tree_[id].kind) {
    case Kind::repeat: return ends_of_repeat(id, starts);
    case Kind::concat:
      found = starts;
      for (const NodeId part : tree_.children(id)) found = ends(part, found);
      return found;
    case Kind::alternate:
      for (const NodeId choice : tree_.children(id)) found = either(found, ends(choice, starts));
      return found;
    default:
      for (const std::size_t start : starts) found = either(found, ends_of_set_operator(id, start));
      return found;
  }
}

Places Oracle::ends_of_repeat(NodeId id, Places starts) {
  const NodeId body = tree_.children(id).front();
  const syntax::Bounds bounds = tree_[id].bounds;
  for (std::uint32_t done = 0; done < bounds.min; ++done) starts = ends(body, starts);
  Places found = starts;
  for (std::uint32_t done = bounds.min; done < bounds.max && !starts.empty(); ++done) {
    starts = without(ends(body, starts), found);
    found = either(found, starts);
  }
  return found;
}

const Places& Oracle::ends_of_set_operator(NodeId id, std::size_t start) {
  const auto [entry, is_new] = known_ends_.try_emplace({id, start});
  Places& found = entry->second;
  if (!is_new) return found;
  found = places_from(start);
  for (const NodeId operand : tree_.children(id)) {
    const Places own = ends(operand, {start});
    found = tree_[id].kind == Kind::complement ? without(found, own) : both(found, own);
  }
  return found;
}

bool Oracle::is_free_move(const Edge& edge, std::size_t place) const {
  return edge.move == Move::empty ||
         (edge.move == Move::assertion && edge.assertion.holds(sides_[place], sides_[place + 1]));
}

Places Oracle::simulate(const automata::Nfa& nfa, const Places& starts) {
  stamps_.resize(std::max(stamps_.size(), nfa.size()));
  Places found;
  std::vector<StateId> here;
  std::vector<StateId> next;
  auto start = starts.begin();
  for (std::size_t place = *start; start != starts.end() || !here.empty(); ++place) {
    if (start != starts.end() && *start == place) {
      here.push_back(nfa.start());
      ++start;
    }
    ++stamp_;
    while (!here.empty()) {
      const StateId state = here.back();
      here.pop_back();
      if (std::exchange(stamps_[index(state)], stamp_) == stamp_) continue;
      if (nfa.accepts(state)) found.push_back(place);
      for (const Edge& edge : nfa.edges(state)) {
        if (is_free_move(edge, place)) here.push_back(edge.target);
        if (edge.move == Move::chars && place < text_.size() &&
            nfa.set_of(edge).contains(text_[place])) {
          next.push_back(edge.target);
        }
      }
    }
    std::swap(here, next);
  }
  return found;
}

}  // namespace bsgrep::test
