#pragma once

#include <string>

namespace bsgrep::cli {

/// What `command` prints when it is run with no arguments, or the system's name for this machine if
/// there is no command or it fails.
std::string host_name(const std::string& command);

}  // namespace bsgrep::cli
