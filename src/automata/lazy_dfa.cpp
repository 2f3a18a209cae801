#include "automata/lazy_dfa.hpp"

#include <algorithm>

namespace bsgrep::automata {
namespace {

constexpr std::size_t initial_slots = 64;

std::uint64_t hash_of(Key key) {
  std::uint64_t hash = key.size();
  for (const std::uint32_t word : key) {
    hash = (hash ^ hash >> 29) * 0x9E3779B97F4A7C15 + word;
  }
  hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
  return hash ^ hash >> 32;
}

}  // namespace

LazyDfa::LazyDfa(Stepper& stepper)
    : stepper_(stepper), symbol_count_(stepper.symbol_count()), slots_(initial_slots, unknown) {}

Key LazyDfa::key(StateId state) const {
  const State& record = states_[index(state)];
  return Key(keys_).subspan(record.key_begin, record.key_size);
}

StateId LazyDfa::forget_all_but(StateId survivor) {
  const Key old_key = key(survivor);
  const std::vector<std::uint32_t> kept(old_key.begin(), old_key.end());
  starts_.values.fill(unknown);
  states_.clear();
  keys_.clear();
  transitions_.clear();
  slots_.assign(initial_slots, unknown);
  return number(kept);
}

StateId LazyDfa::explore(StateId state, Symbol symbol) {
  const StateId target = number(stepper_.step(key(state), symbol));
  transitions_[index(state) * symbol_count_ + index(symbol)] = target;
  return target;
}

StateId LazyDfa::number(Key new_key) {
  const std::uint64_t hash = hash_of(new_key);
  StateId& slot = slot_for(new_key, hash);
  if (slot != unknown) return slot;

  const auto state = slot = static_cast<StateId>(states_.size());
  states_.push_back({.hash = hash,
                     .key_begin = static_cast<std::uint32_t>(keys_.size()),
                     .key_size = static_cast<std::uint32_t>(new_key.size()),
                     .fate = stepper_.fate(new_key)});
  keys_.insert(keys_.end(), new_key.begin(), new_key.end());
  for (const Side after : syntax::all_sides) {
    states_.back().verdicts[after] = stepper_.verdict(key(state), after);
  }
  transitions_.resize(transitions_.size() + symbol_count_, unknown);
  if (states_.size() * 2 > slots_.size()) grow_slots();
  memory_ = states_.size() * sizeof(State) + keys_.size() * sizeof(std::uint32_t) +
            (transitions_.size() + slots_.size()) * sizeof(StateId);
  return state;
}

StateId& LazyDfa::slot_for(Key wanted, std::uint64_t hash) {
  for (std::size_t probe = hash;; ++probe) {
    StateId& slot = slots_[probe & (slots_.size() - 1)];
    if (slot == unknown) return slot;
    if (fingerprint(slot) != hash) continue;
    const Key found = key(slot);
    if (std::equal(found.begin(), found.end(), wanted.begin(), wanted.end())) return slot;
  }
}

void LazyDfa::grow_slots() {
  slots_.assign(slots_.size() * 4, unknown);
  for (std::size_t i = 0; i < states_.size(); ++i) {
    const auto state = static_cast<StateId>(i);
    slot_for(key(state), fingerprint(state)) = state;
  }
}

}  // namespace bsgrep::automata
