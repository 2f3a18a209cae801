#pragma once

#include <memory>

#include "match/matcher.hpp"
#include "match/rules/rule_plan.hpp"

namespace bsgrep::match {

/// The pattern that matches where any rule does. `preference` decides between the matches of two
/// rules at one place.
std::unique_ptr<Pattern> rule_set(RulePlan plan, syntax::Preference preference);

}  // namespace bsgrep::match
