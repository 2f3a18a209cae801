#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bsgrep::cli {

enum class Mode : std::uint8_t { bsgrep, grep, ripgrep };

/// What follows from the name that the program was called by.
struct Invocation {
  std::string name;
  Mode mode = Mode::bsgrep;
  /// The matcher that egrep and fgrep stand for, by its name under -X; empty for the others.
  std::string_view matcher;

  static Invocation of(std::string_view program_path);
};

/// The value of an environment variable, if it is set.
std::optional<std::string_view> environment(const char* name);

}  // namespace bsgrep::cli
