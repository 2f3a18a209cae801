#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "input/ignore/glob.hpp"

// In both dialects `*` and `?` stay within a name, `**` between slashes is any number of folders,
// and case is that of ASCII.
namespace bsgrep::input {

/// With `[:alpha:]` and its kin. Nothing for a malformed glob, which git takes to match nothing.
std::optional<Glob> parse_git_glob(std::string_view text, Case letter_case);

class GlobError : public std::invalid_argument {
 public:
  /// Editors look for these words.
  GlobError(std::string_view glob, const std::string& reason)
      : std::invalid_argument("error parsing glob '" + std::string(glob) + "': " + reason),
        reason_(reason) {}

  [[nodiscard]] const char* reason() const { return reason_.what(); }

 private:
  std::invalid_argument reason_;
};

/// What a `[` is that no `]` closes.
enum class OpenBracket : std::uint8_t { error, literal };

/// With `{a,b}`, and no escapes inside brackets. Throws GlobError.
Glob parse_ripgrep_glob(std::string_view text, Case letter_case, OpenBracket open_bracket);

}  // namespace bsgrep::input
