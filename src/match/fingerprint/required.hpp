#pragma once

#include <vector>

#include "match/literals/analysis.hpp"

namespace bsgrep::match {

/// What one fingerprint looks for. Every match holds one of the `sequences` or of the `oddities`.
struct Required {
  Sequences sequences;
  Sequences oddities;
  /// Of the `sequences`.
  Proof proof = Proof::part;

  [[nodiscard]] bool may_end_in(char byte) const;
};

/// The few clauses of `literals` that promise to pass the least text, the best first.
std::vector<Required> choose_required(const Literals& literals);

}  // namespace bsgrep::match
