#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "automata/ids.hpp"
#include "syntax/assertion.hpp"

namespace bsgrep::automata {

using syntax::Side;

/// What is known of every word that goes on from a state.
enum class Fate : std::uint8_t { open, rejected, accepted };

/// The description of a state, which only its stepper understands. Equal keys are one state.
using Key = std::span<const std::uint32_t>;

/// A deterministic automaton whose states are described but not yet numbered: sets of positions,
/// sets of NFA states, pairs of DFA states. The one subset construction explores any of them.
/// A stepper holds scratch space, and a key that it returns lasts until its next call.
class Stepper {
 public:
  virtual ~Stepper() = default;

  [[nodiscard]] virtual std::size_t symbol_count() const = 0;

  /// The state at a place with `before` to its left.
  virtual Key start(Side before) = 0;
  virtual Key step(Key from, Symbol symbol) = 0;
  /// The tag of a word that ends in `state`, with `after` to its right.
  virtual Tag verdict(Key state, Side after) = 0;
  /// It is never wrong to answer `open`.
  [[nodiscard]] virtual Fate fate(Key /*state*/) const { return Fate::open; }
  /// The work done so far that the sizes of the keys do not show.
  [[nodiscard]] virtual std::size_t hidden_work() const { return 0; }
};

}  // namespace bsgrep::automata
