#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "match/line_format.hpp"
#include "match/matcher.hpp"
#include "syntax/ast.hpp"

namespace bsgrep::match {

using PatternList = std::vector<std::unique_ptr<Pattern>>;

/// Merges the lines that `matcher` finds into those of the block that `line_ends` has from `first`
/// on.
void add_other_lines(Matcher& matcher, std::string_view block, std::vector<std::size_t>& line_ends,
                     std::size_t first, std::vector<std::size_t>& scratch);

/// The lines in which any of `patterns` matches. There must be at least one.
std::unique_ptr<Pattern> any_of(PatternList patterns, syntax::Preference preference,
                                LineFormat lines);

/// Whose matches a conjunction gives. Only those of the first have groups and numbers of use.
enum class Shown : std::uint8_t { all_wanted, first };

/// The lines in which all of `wanted` match, of which there must be at least one, and none of
/// `unwanted`.
std::unique_ptr<Pattern> all_of(PatternList wanted, PatternList unwanted, LineFormat lines,
                                Shown shown = Shown::all_wanted);

}  // namespace bsgrep::match
