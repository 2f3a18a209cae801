#pragma once

#include <cstdint>
#include <string>

namespace bsgrep::cli {

enum class Shell : std::uint8_t { bash, zsh, fish };

/// The script that teaches a shell the option table.
std::string completion_script(Shell shell);

}  // namespace bsgrep::cli
