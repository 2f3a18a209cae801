#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/positions.hpp"
#include "automata/stepper.hpp"

namespace bsgrep::automata {

/// The second half of the Berry–Sethi construction. A state is the set of positions that may come
/// next. Reading a symbol leads to the union of follow(p) over the members p that take it, and a
/// state accepts if it holds an end marker.
///
/// An assertion needs the characters on both its sides, so it waits in the set until the next is
/// known. The key of such a set ends with the side that was last read.
class PositionStepper final : public Stepper {
 public:
  PositionStepper(const Positions& positions, const Alphabet& alphabet);

  [[nodiscard]] std::size_t symbol_count() const override { return alphabet_.size(); }
  Key start(Side before) override;
  Key step(Key from, Symbol symbol) override;
  Tag verdict(Key state, Side after) override;
  [[nodiscard]] Fate fate(Key state) const override;
  [[nodiscard]] std::size_t hidden_work() const override { return junctions_passed_; }

  /// The first set of the whole, and follow(position), in order. They last until the next call.
  Key first();
  Key follow(Vertex position);

 private:
  using Members = std::vector<std::uint32_t>;

  /// The members of `state`, and the positions behind its assertions that hold.
  Key pass_assertions(Key state, Side after);
  void begin_set(Members& members);
  void gather(std::span<const Vertex> vertices, Members& members);
  Key finish_key(Side before);

  const Positions& positions_;
  const Alphabet& alphabet_;
  Members key_;
  Members passed_;
  std::vector<Vertex> junctions_;
  /// A vertex is in the set being built if its stamp is the current one.
  std::vector<std::uint32_t> stamps_;
  std::uint32_t stamp_ = 0;
  std::size_t junctions_passed_ = 0;
};

}  // namespace bsgrep::automata
