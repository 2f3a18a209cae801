#include "automata/nfa_stepper.hpp"

#include <algorithm>
#include <utility>

namespace bsgrep::automata {
namespace {

/// Added to a Side at the end of a key, beyond every state.
constexpr std::uint32_t side_base = Nfa::max_states;

}  // namespace

NfaStepper::NfaStepper(const Nfa& nfa, const Alphabet& alphabet)
    : nfa_(nfa), alphabet_(alphabet), stamps_(nfa.size()) {
  for (const unicode::CharSet& set : alphabet.characters()) {
    samples_.push_back(set.ranges().front().first);
  }
}

template <class Predicate>
void NfaStepper::close(Members& members, Predicate can_take) {
  for (std::size_t next = 0; next != members.size();) {
    for (const Edge& edge : nfa_.edges(StateId{members[next++]})) {
      ++edges_tried_;
      if (can_take(edge)) insert(edge.target, members);
    }
  }
}

Key NfaStepper::start(Side before) {
  begin_set(key_);
  insert(nfa_.start(), key_);
  return finish_key(before);
}

Key NfaStepper::step(Key from, Symbol symbol) {
  const Side side = alphabet_.side_of(symbol);
  const Key ready = pass_assertions(from, side);
  begin_set(key_);
  for (const std::uint32_t member : ready) {
    for (const Edge& edge : nfa_.edges(StateId{member})) {
      ++edges_tried_;
      if (edge.move == Move::chars && nfa_.set_of(edge).contains(samples_[index(symbol)])) {
        insert(edge.target, key_);
      }
    }
  }
  return finish_key(side);
}

Tag NfaStepper::verdict(Key state, Side after) {
  const Key members = pass_assertions(state, after);
  const auto accepts = [this](std::uint32_t member) { return nfa_.accepts(StateId{member}); };
  return std::any_of(members.begin(), members.end(), accepts) ? Tag::first : Tag::none;
}

Key NfaStepper::pass_assertions(Key state, Side after) {
  if (state.empty() || state.back() < side_base) return state;
  const auto before = static_cast<Side>(state.back() - side_base);
  begin_set(passed_);
  for (const std::uint32_t member : state.first(state.size() - 1)) insert(StateId{member}, passed_);
  close(passed_, [&](const Edge& edge) {
    return edge.move == Move::empty ||
           (edge.move == Move::assertion && edge.assertion.holds(before, after));
  });
  return passed_;
}

void NfaStepper::begin_set(Members& members) {
  members.clear();
  ++stamp_;
}

void NfaStepper::insert(StateId state, Members& members) {
  if (std::exchange(stamps_[index(state)], stamp_) != stamp_) {
    members.push_back(static_cast<std::uint32_t>(state));
  }
}

Key NfaStepper::finish_key(Side before) {
  bool waits = false;
  close(key_, [&](const Edge& edge) {
    waits = waits || edge.move == Move::assertion;
    return edge.move == Move::empty;
  });
  std::sort(key_.begin(), key_.end());
  if (waits) key_.push_back(side_base + static_cast<std::uint32_t>(before));
  return key_;
}

}  // namespace bsgrep::automata
