#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bsgrep::output {

/// Makes the sequences (OSC 8) with which a terminal turns text into a link to a place in a file.
class Hyperlinks {
 public:
  static constexpr std::string_view close = "\33]8;;\33\\";

  /// What a format may say of the machine.
  struct Machine {
    std::string host;
    std::string wsl_prefix;
  };

  /// From a URL with {path}, and perhaps {line}, {column}, {host} and {wslprefix}, or from the name
  /// of a usual one. Gives nothing for "" and "none". Throws std::invalid_argument.
  static std::optional<Hyperlinks> parse(std::string_view format, const Machine& machine);

  /// A file's path as it stands in a URL, or nothing if the file cannot be found.
  static std::optional<std::string> locate(std::string_view path);

  /// What opens a link. `location` is from locate().
  [[nodiscard]] std::string open(std::string_view location, std::uint64_t line = 1,
                                 std::uint64_t column = 1) const;

  [[nodiscard]] bool leads_to_lines() const { return has(Variable::line); }

 private:
  enum class Variable : std::uint8_t { none, path, line, column };

  struct Piece {
    std::string text;
    Variable then = Variable::none;
  };

  void add_variable(std::string_view name, const Machine& machine);
  [[nodiscard]] bool has(Variable variable) const;

  std::vector<Piece> pieces_{1};
};

}  // namespace bsgrep::output
