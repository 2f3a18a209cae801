#pragma once

#include <span>

#include "cli/invocation.hpp"
#include "cli/messages/console.hpp"
#include "cli/request.hpp"

namespace bsgrep::cli {

/// From the words after the program's name. Adopts the environment's locale. Throws UsageError.
Request read_command_line(const Invocation& invocation, std::span<char* const> words,
                          Console& console);

}  // namespace bsgrep::cli
