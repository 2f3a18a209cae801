#pragma once

#include "cli/messages/console.hpp"
#include "cli/request.hpp"
#include "cli/terminal.hpp"
#include "match/settings.hpp"

// Each folder's settings: what the options, the mode and the surroundings come to together.
namespace bsgrep::cli {

match::LineFormat line_format(const Request& request);
match::Settings match_settings(const Request& request);
input::WalkSettings walk_settings(const Request& request, Console& console);
search::Settings search_settings(const Request& request);

/// All but the palette.
output::Settings output_settings(const Request& request, Destination destination);

bool is_coloured(const Request& request, Destination destination);

/// From the environment, with GNU grep's warning about GREP_COLOR.
output::Palette palette(Console& console);

}  // namespace bsgrep::cli
