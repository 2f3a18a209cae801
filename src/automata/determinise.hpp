#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "automata/dfa.hpp"
#include "automata/stepper.hpp"
#include "automata/too_large.hpp"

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

/// Every state that the stepper can reach, or nothing if that would outgrow `budget`.
std::optional<Dfa> determinise(Stepper& stepper, Budget budget,
                               Surroundings surroundings = Surroundings::none);

/// The same within `whole_automaton_limit`. Throws TooLarge.
Dfa determinise_whole(Stepper& stepper, Surroundings surroundings = Surroundings::none);

/// What is left of `whole_automaton_limit`. A construction that builds many automata draws on one
/// allowance, so that nesting cannot multiply the limit. Both functions throw TooLarge.
class Allowance {
 public:
  Dfa determinise(Stepper& stepper, Surroundings surroundings = Surroundings::none);
  void spend(std::size_t work);

 private:
  Budget left_ = whole_automaton_limit;
};

}  // namespace bsgrep::automata
