#pragma once

#include "cli/messages/console.hpp"
#include "cli/request.hpp"
#include "cli/system/terminal.hpp"
#include "match/settings.hpp"

// Each folder's settings: what the options, the mode and the surroundings come to together.
namespace bsgrep::cli {

match::LineFormat line_format(const Request& request);
match::Settings match_settings(const Request& request);

input::Directories directories(const Request& request);
input::WalkSettings walk_settings(const Request& request, Console& console);

/// All but what needs the compiled patterns.
search::Settings search_settings(const Request& request);

output::Report report(const Request& request, Destination destination);
/// Without colours.
output::Settings output_settings(const Request& request, Destination destination);
bool is_coloured(const Request& request, Destination destination);
/// Adds the palette and the links, if they are wanted. May warn, and run --hostname-bin.
void add_colours(output::Settings& settings, const Request& request, Destination destination,
                 Console& console);

}  // namespace bsgrep::cli
