#pragma once

#include <string>
#include <vector>

#include "cli/messages/console.hpp"

namespace bsgrep::cli {

/// The arguments in the file that RIPGREP_CONFIG_PATH names, if it names one. A file that cannot be
/// read gets a message, and the search goes on without it.
std::vector<std::string> configured_words(Console& console);

}  // namespace bsgrep::cli
