#pragma once

#include <span>
#include <string_view>

#include "cli/messages/console.hpp"
#include "cli/options/arguments.hpp"
#include "cli/patterns/pattern_list.hpp"
#include "cli/request.hpp"

// Hints at what is valid but is hardly ever meant, and would give a wrong answer in silence. Each
// function is silent unless the request reads its inputs as text.
namespace bsgrep::cli {

/// Letters that mean something else to ripgrep or ugrep, where the words around them show that
/// this was meant. It comes before the options take effect, as it may explain their faults.
void hint_at_habits(const Arguments& arguments, Console& console);

/// `--color always`, where the second word is an operand.
void hint_at_detached_colour(std::span<char* const> words, const Request& request,
                             Console& console);

/// An empty line among the others in a file of patterns.
void hint_at_empty_pattern(std::string_view file, std::string_view lines, const Request& request,
                           Console& console);

/// For a search that found nothing: a line in a file of patterns that ends with a blank.
void hint_at_trailing_blanks(const PatternList& list, const Request& request, Console& console);

/// Patterns in UTF-8 that a single-byte locale gives another meaning, unless LC_ALL asks for bytes.
void hint_at_locale(std::string_view utf8_patterns, const Request& request, Console& console);

/// Braces and paths in the globs for a tree, which other tools understand.
void hint_at_globs(const input::WalkSettings& walk, const Request& request, Console& console);

}  // namespace bsgrep::cli
