#pragma once

#include <cstdint>
#include <span>

#include "match/matcher.hpp"
#include "output/writer.hpp"

namespace bsgrep::output {

/// Counted from 1, with commas between.
inline void write_pattern_numbers(Writer& out, std::span<const match::PatternId> patterns) {
  for (const match::PatternId& pattern : patterns) {
    if (&pattern != patterns.data()) out.write(',');
    out.write_number(static_cast<std::uint64_t>(pattern) + 1);
  }
}

}  // namespace bsgrep::output
