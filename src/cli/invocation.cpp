#include "cli/invocation.hpp"

#include <cstdlib>

namespace bsgrep::cli {

Invocation Invocation::of(std::string_view program_path) {
  const std::string name(program_path.substr(program_path.rfind('/') + 1));
  if (name == "grep") return {name, Mode::grep, ""};
  if (name == "egrep") return {name, Mode::grep, "egrep"};
  if (name == "fgrep") return {name, Mode::grep, "fgrep"};
  if (name == "rg" || name == "bsrg") return {name, Mode::ripgrep, ""};
  return {name.empty() ? "bsgrep" : name, Mode::bsgrep, ""};
}

std::optional<std::string_view> environment(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr) return std::nullopt;
  return value;
}

}  // namespace bsgrep::cli
