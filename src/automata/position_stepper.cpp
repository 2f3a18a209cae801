#include "automata/position_stepper.hpp"

#include <algorithm>
#include <utility>

namespace bsgrep::automata {
namespace {

/// Added to a Side at the end of a key, beyond every vertex.
constexpr std::uint32_t first_side = Positions::Builder::max_vertices;

}  // namespace

PositionStepper::PositionStepper(const Positions& positions, const Alphabet& alphabet)
    : positions_(positions), alphabet_(alphabet), stamps_(positions.vertex_count()) {}

Key PositionStepper::start(Side before) {
  begin_set(key_);
  const Vertex first = positions_.first();
  if (first != Vertex::none) gather({&first, 1}, key_);
  return finish_key(before);
}

Key PositionStepper::step(Key from, Symbol symbol) {
  const Side side = alphabet_.side_of(symbol);
  const Key ready = pass_assertions(from, side);
  begin_set(key_);
  for (const std::uint32_t member : ready) {
    const VertexLabel& label = positions_[Vertex{member}];
    if (label.role == Role::symbols && positions_[label.symbols].contains(symbol)) {
      gather(positions_.successors(Vertex{member}), key_);
    }
  }
  return finish_key(side);
}

Tag PositionStepper::verdict(Key state, Side after) {
  Tag lowest = Tag::none;
  for (const std::uint32_t member : pass_assertions(state, after)) {
    lowest = std::min(lowest, positions_[Vertex{member}].tag);
  }
  return lowest;
}

Fate PositionStepper::fate(Key state) const {
  if (state.empty()) return Fate::rejected;
  return Vertex{state.front()} == positions_.absorbing() ? Fate::accepted : Fate::open;
}

Key PositionStepper::first() {
  const Key state = start(Side::edge);
  return !state.empty() && state.back() >= first_side ? state.first(state.size() - 1) : state;
}

Key PositionStepper::follow(Vertex position) {
  begin_set(key_);
  gather(positions_.successors(position), key_);
  std::sort(key_.begin(), key_.end());
  return key_;
}

Key PositionStepper::pass_assertions(Key state, Side after) {
  if (state.empty() || state.back() < first_side) return state;
  const auto before = static_cast<Side>(state.back() - first_side);
  begin_set(passed_);
  passed_.assign(state.begin(), state.end() - 1);
  for (const std::uint32_t member : passed_) stamps_[member] = stamp_;
  for (std::size_t next = 0; next != passed_.size();) {
    const Vertex member{passed_[next++]};
    const VertexLabel& label = positions_[member];
    if (label.role == Role::assertion && label.assertion.holds(before, after)) {
      gather(positions_.successors(member), passed_);
    }
  }
  return passed_;
}

void PositionStepper::begin_set(Members& members) {
  members.clear();
  if (++stamp_ == 0) {
    std::fill(stamps_.begin(), stamps_.end(), 0);
    stamp_ = 1;
  }
}

void PositionStepper::gather(std::span<const Vertex> vertices, Members& members) {
  while (true) {
    for (const Vertex vertex : vertices) {
      if (std::exchange(stamps_[index(vertex)], stamp_) == stamp_) continue;
      if (positions_[vertex].role == Role::junction) {
        junctions_.push_back(vertex);
      } else {
        members.push_back(static_cast<std::uint32_t>(vertex));
      }
    }
    if (junctions_.empty()) return;
    vertices = positions_.successors(junctions_.back());
    junctions_.pop_back();
    ++junctions_passed_;
  }
}

Key PositionStepper::finish_key(Side before) {
  // All states past a match are alike, and telling them apart would double the work.
  const Vertex absorbing = positions_.absorbing();
  if (absorbing != Vertex::none && stamps_[index(absorbing)] == stamp_) return follow(absorbing);

  std::sort(key_.begin(), key_.end());
  const auto is_assertion = [this](std::uint32_t member) {
    return positions_[Vertex{member}].role == Role::assertion;
  };
  if (std::any_of(key_.begin(), key_.end(), is_assertion)) {
    key_.push_back(first_side + static_cast<std::uint32_t>(before));
  }
  return key_;
}

}  // namespace bsgrep::automata
