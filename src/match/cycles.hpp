#pragma once

namespace bsgrep::match {

/// Work as counted, not timed, so that the same input always takes the same route. The prices are
/// rough processor cycles; only their ratios matter.
using Cycles = double;

}  // namespace bsgrep::match
