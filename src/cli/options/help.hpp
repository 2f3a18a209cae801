#pragma once

#include <string>

#include "cli/invocation.hpp"

// What the program says about itself, as whole lines.
namespace bsgrep::cli {

std::string help_text(const Invocation& invocation);
std::string version_text(const Invocation& invocation);

/// The two lines that follow a complaint about the command line.
std::string usage_reminder(const Invocation& invocation);

/// The names that --type takes, with their globs.
std::string type_list();

}  // namespace bsgrep::cli
