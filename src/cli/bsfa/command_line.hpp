#pragma once

#include <string>
#include <vector>

#include "cli/bsfa/commands.hpp"

namespace bsgrep::cli::bsfa {

struct Invocation {
  Status (*run)(const Request&, Streams);
  Request request;
};

/// `arguments` lacks the program's name. Throws Failure.
Invocation read_command_line(const std::vector<std::string>& arguments);

}  // namespace bsgrep::cli::bsfa
