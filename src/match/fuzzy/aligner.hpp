#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "automata/positions.hpp"

namespace bsgrep::match {

/// One way to align the text so far with a pattern.
struct Alignment {
  automata::Vertex next;
  std::uint32_t errors = 0;
  std::size_t origin = 0;  ///< where in the text it began
};

/// Walks a position automaton with errors (Wu and Manber 1992). An inserted character leaves an
/// alignment at its position, a substituted one moves it on, and a deleted one moves it on without
/// reading. Alignments keep their order, and one is dropped where an earlier has no more errors.
class Aligner {
 public:
  /// `positions` are those of the bare pattern.
  explicit Aligner(const automata::Positions& positions);

  /// Starts a new alignment at `place`, after the others, and makes all moves that read nothing.
  /// Gives the origin of the first that is complete.
  std::optional<std::size_t> settle(std::size_t place, syntax::Side before, syntax::Side after);

  /// Reads a character, after settle().
  void read(automata::Symbol symbol);

  std::vector<Alignment> alignments;
  std::uint32_t most_errors = 0;

 private:
  void move_on(Alignment from, std::uint32_t errors, std::vector<Alignment>& to) const;

  const automata::Positions& positions_;
  std::size_t place_ = 0;
  /// By vertex: the fewest errors with which it has been reached at this place.
  std::vector<std::uint32_t> fewest_;
  std::vector<Alignment> reached_;
  std::vector<Alignment> pending_;
};

}  // namespace bsgrep::match
