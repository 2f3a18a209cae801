#pragma once

#include <memory>

#include "match/matcher.hpp"
#include "match/settings.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::match {

/// The pattern for a list of plain strings that is too long to be worth an automaton.
std::unique_ptr<Pattern> word_pattern(const syntax::WordList& words, const Settings& settings);

}  // namespace bsgrep::match
