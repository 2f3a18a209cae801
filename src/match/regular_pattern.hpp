#pragma once

#include <memory>

#include "match/matcher.hpp"
#include "match/plan.hpp"

namespace bsgrep::match {

/// The pattern that carries out a plan.
std::unique_ptr<Pattern> regular_pattern(Plan plan);

}  // namespace bsgrep::match
