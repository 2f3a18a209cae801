#include "match/fuzzy/aligner.hpp"

namespace bsgrep::match {
namespace {

constexpr std::uint32_t unreached = ~0U;

}  // namespace

using automata::Role;

Aligner::Aligner(const automata::Positions& positions)
    : positions_(positions), fewest_(positions.vertex_count(), unreached) {}

void Aligner::move_on(Alignment from, std::uint32_t errors, std::vector<Alignment>& to) const {
  if (from.errors + errors > most_errors) return;
  for (const automata::Vertex next : positions_.successors(from.next)) {
    to.push_back({next, from.errors + errors, from.origin});
  }
}

std::optional<std::size_t> Aligner::settle(std::size_t place, syntax::Side before,
                                           syntax::Side after) {
  for (const Alignment& old : reached_) fewest_[automata::index(old.next)] = unreached;
  place_ = place;
  reached_.clear();
  pending_.clear();
  if (positions_.first() != automata::Vertex::none) {
    pending_.push_back({positions_.first(), 0, place});
  }
  pending_.insert(pending_.end(), alignments.rbegin(), alignments.rend());

  std::optional<std::size_t> complete;
  while (!pending_.empty()) {
    const Alignment now = pending_.back();
    pending_.pop_back();
    std::uint32_t& fewest = fewest_[automata::index(now.next)];
    if (fewest <= now.errors) continue;
    fewest = now.errors;
    reached_.push_back(now);
    const automata::VertexLabel& label = positions_[now.next];
    if (label.role == Role::end_marker) {
      if (!complete) complete = now.origin;
    } else if (label.role != Role::assertion || label.assertion.holds(before, after)) {
      move_on(now, label.role == Role::symbols ? 1 : 0, pending_);
    }
  }
  return complete;
}

void Aligner::read(automata::Symbol symbol) {
  alignments.clear();
  for (const Alignment& now : reached_) {
    const automata::VertexLabel& label = positions_[now.next];
    if (label.role == Role::symbols) {
      move_on(now, positions_[label.symbols].contains(symbol) ? 0 : 1, alignments);
    }
    // A match must not reach out past an assertion that it starts with.
    const bool may_insert =
        label.role == Role::symbols || (label.role == Role::assertion && now.origin != place_);
    if (may_insert && now.errors < most_errors) {
      alignments.push_back({now.next, now.errors + 1, now.origin});
    }
  }
}

}  // namespace bsgrep::match
