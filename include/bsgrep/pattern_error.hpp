#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

#include "bsgrep/span.hpp"

namespace bsgrep {

/// A pattern that is malformed. `what()` names the fault and, where there is one, the cure.
class PatternError : public std::runtime_error {
 public:
  PatternError(const std::string& message, std::size_t index, Span place)
      : std::runtime_error(message), index_(index), place_(place) {}

  /// Which pattern of a list is at fault, counted from 0.
  [[nodiscard]] std::size_t index() const { return index_; }

  /// Where the fault lies in that pattern.
  [[nodiscard]] Span place() const { return place_; }

 private:
  std::size_t index_;
  Span place_;
};

}  // namespace bsgrep
