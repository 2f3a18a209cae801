#pragma once

namespace bsgrep::match {

/// Work as counted, not timed, so that the same input always takes the same route.
using Cycles = double;

/// Rough processor cycles. Only their ratios matter, and only to speed.
namespace price {

// For one byte.
constexpr Cycles table_step = 6;
constexpr Cycles lane_step = 0.9;
constexpr Cycles key_gram = 1.4;
/// Making a scanner, spread over one slice.
constexpr Cycles set_up = 3;

// For one word of a stream with AVX-512; Kernels::slowness scales them.
constexpr Cycles comparison_probe = 1.2;
constexpr Cycles nibble_probe = 1.8;
constexpr Cycles classification = 1.8;
constexpr Cycles stream_pass = 0.6;

// For one event.
constexpr Cycles listed_place = 8;
constexpr Cycles inspection = 30;
constexpr Cycles line_search = 25;
constexpr Cycles gram = 2;
constexpr Cycles hashed_place = 14;
constexpr Cycles word_look_up = 80;
constexpr Cycles hashed_key = 10;
/// Finding the line of a key, and asking the key's rule about it.
constexpr Cycles rule_run = 200;

}  // namespace price
}  // namespace bsgrep::match
