#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "simd/byte_class.hpp"

namespace bsgrep::match {

/// One byte of a sequence.
struct Slot {
  explicit Slot(const simd::ByteSet& set);
  Slot(const simd::ByteSet& set, double share) : bytes(set), frequency(share) {}

  simd::ByteSet bytes;
  /// A guess at the share of a text's bytes that fit.
  double frequency;

  friend bool operator==(const Slot&, const Slot&) = default;
};

/// Byte classes in a row. A literal is the case where each has one member.
using Sequence = std::vector<Slot>;
using Sequences = std::vector<Sequence>;

/// A condition on a text: which sequences it holds. The default is true of every text.
struct Formula {
  enum class Kind : std::uint8_t {
    all_of,    ///< with no terms, always true
    any_of,    ///< with no terms, never true
    sequence,  ///< the text holds `sequence`, which is not empty
  };

  Kind kind = Kind::all_of;
  std::vector<Formula> terms;
  Sequence sequence;

  /// These flatten their terms, and drop those that change nothing.
  static Formula all_of(std::vector<Formula> terms);
  static Formula any_of(std::vector<Formula> terms);
  static Formula one_of(Sequences sequences);

  [[nodiscard]] bool is_always_true() const { return kind == Kind::all_of && terms.empty(); }

  friend bool operator==(const Formula&, const Formula&) = default;
};

/// Sequences of which a text holds at least one. They point into a formula.
struct Clause {
  std::vector<const Sequence*> sequences;
  double cost = 0;
};

/// The clause that follows from `formula` at the least total cost. Where none follows, the cost is
/// infinite.
Clause cheapest_clause(const Formula& formula, const std::function<double(const Sequence&)>& cost);

}  // namespace bsgrep::match
