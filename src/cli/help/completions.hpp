#pragma once

#include <cstdint>
#include <string>

#include "cli/invocation.hpp"

namespace bsgrep::cli {

enum class Shell : std::uint8_t { bash, zsh, fish, powershell };

/// The script that teaches a shell the options of a mode.
std::string completion_script(Shell shell, const Invocation& invocation);

}  // namespace bsgrep::cli
