#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "cli/invocation.hpp"

namespace bsgrep::cli {

class Console;
struct Request;

/// Patterns or globs, given on the command line or in a file.
struct List {
  std::string text;
  std::optional<std::string> file;

  /// The bytes of a file, or of standard input for "-". Throws UsageError.
  static List read(std::string_view path, Mode mode);
};

/// Turns the bytes of a file into lines that each end in a newline, reading them as the request's
/// inputs are read. Throws std::runtime_error.
std::string lines_of_file(const List& list, const Request& request, Console& console);

}  // namespace bsgrep::cli
