#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>

#include "automata/dfa.hpp"
#include "automata/stepper.hpp"

namespace bsgrep::automata {

struct Budget {
  std::size_t states;
  /// Bounds time and memory: a transition costs one, and the sizes of the keys at its ends.
  std::size_t work;
};

/// For automata that are of no use unless they are built whole.
constexpr Budget whole_automaton_limit{.states = 200'000, .work = 100'000'000};

/// Whether the automaton's words stand alone, or inside a text that assertions can see.
enum class Surroundings : std::uint8_t { none, any };

/// An expression or automaton past a stated limit, which the message names.
class TooLarge : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Every state that the stepper can reach, or nothing if that would outgrow `budget`.
std::optional<Dfa> determinise(Stepper& stepper, Budget budget,
                               Surroundings surroundings = Surroundings::none);

/// The same within `whole_automaton_limit`. Throws TooLarge.
Dfa determinise_whole(Stepper& stepper, Surroundings surroundings = Surroundings::none);

}  // namespace bsgrep::automata
