#pragma once

#include <memory>
#include <vector>

#include "match/matcher.hpp"
#include "match/settings.hpp"
#include "syntax/ast.hpp"
#include "syntax/lower/reading.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::match {

/// The pattern that runs `patterns` as alternatives on one automaton. They share `reading`, and if
/// there are several, each is regular. `words` is empty unless they are just those strings.
///
/// The automaton chooses lines. Where it is only a superset, the finder of matches verifies them.
/// Throws syntax::Error and std::runtime_error past a limit.
std::unique_ptr<Pattern> expression_pattern(std::vector<syntax::Ast> patterns,
                                            const syntax::Reading& reading,
                                            const Settings& settings,
                                            const syntax::WordList& words = {});

}  // namespace bsgrep::match
