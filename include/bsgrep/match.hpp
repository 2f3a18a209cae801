#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "bsgrep/span.hpp"

namespace bsgrep {

struct Match {
  /// It may be empty.
  Span span;
  /// Which pattern of a list gave it, counted from 0.
  std::size_t pattern = 0;
  /// By number, so the first is the whole match. A group that took no part is nothing.
  std::vector<std::optional<Span>> groups;
};

}  // namespace bsgrep
