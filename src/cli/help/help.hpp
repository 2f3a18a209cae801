#pragma once

#include <string>
#include <string_view>

#include "cli/invocation.hpp"

// What the program says about itself, as whole lines.
namespace bsgrep::cli {

std::string help_text(const Invocation& invocation);
std::string version_line(const Invocation& invocation);
std::string version_text(const Invocation& invocation);
std::string pcre2_version_line();

/// The source of bsrg(1).
std::string_view ripgrep_man_page();

/// The two lines that follow a complaint about the command line.
std::string usage_reminder(const Invocation& invocation);

}  // namespace bsgrep::cli
