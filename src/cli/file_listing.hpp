#pragma once

#include "cli/messages/console.hpp"
#include "cli/request.hpp"
#include "cli/system/terminal.hpp"
#include "output/writer.hpp"

namespace bsgrep::cli {

/// Prints the name of each input that a search would open, and returns the exit status.
int list_files(const Request& request, Destination destination, output::Writer& results,
               Console& console);

}  // namespace bsgrep::cli
