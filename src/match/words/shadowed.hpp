#pragma once

#include "match/settings.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::match {

/// The list without the words that an earlier one matches wherever they do. Of the rest, the first
/// that matches at a place is also the longest.
syntax::WordList without_shadowed(const syntax::WordList& words, const Settings& settings);

}  // namespace bsgrep::match
