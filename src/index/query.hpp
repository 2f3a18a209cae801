#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "index/bits.hpp"
#include "index/summary.hpp"
#include "match/literals/formula.hpp"

namespace bsgrep::index {

/// What the summary of a file must hold if its text satisfies a formula (after Cox 2012).
struct Query {
  enum class Kind : std::uint8_t { all_of, any_of, probe };

  static Query of(const match::Formula& formula);

  [[nodiscard]] bool passes_all() const { return kind == Kind::all_of && terms.empty(); }

  /// Which of `width` summaries pass. `row` gives the bit that each has for a probe.
  [[nodiscard]] Bits passing(std::size_t width, const std::function<Bits(Probe)>& row) const;

  Kind kind = Kind::all_of;
  std::vector<Query> terms;
  Probe probe{};
};

}  // namespace bsgrep::index
