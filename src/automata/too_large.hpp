#pragma once

#include <stdexcept>

namespace bsgrep::automata {

/// An expression or automaton past a stated limit, which the message names.
class TooLarge : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// More positions than one automaton can have.
class TooManyPositions : public TooLarge {
 public:
  using TooLarge::TooLarge;
};

}  // namespace bsgrep::automata
