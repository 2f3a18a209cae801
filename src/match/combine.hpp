#pragma once

#include <memory>
#include <vector>

#include "match/line_format.hpp"
#include "match/matcher.hpp"

namespace bsgrep::match {

using PatternList = std::vector<std::unique_ptr<Pattern>>;

/// The lines in which any of `patterns` matches. There must be at least one.
std::unique_ptr<Pattern> any_of(PatternList patterns);

/// The lines in which all of `wanted` match, of which there must be at least one, and none of
/// `unwanted`. The matches are those of `wanted`.
std::unique_ptr<Pattern> all_of(PatternList wanted, PatternList unwanted, LineFormat lines);

}  // namespace bsgrep::match
