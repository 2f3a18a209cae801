#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "cli/invocation.hpp"

namespace bsgrep::cli {

struct Request;

/// What kind of value an option takes, which also tells a shell what to offer for it.
enum class Takes : std::uint8_t {
  nothing,
  text,
  file,
  choice,
  optional_choice,  ///< only in the form --name=VALUE
  file_type,
};

struct Value {
  Takes takes = Takes::nothing;
  std::string_view placeholder;
  std::string_view choices;  ///< separated by spaces; the first is what a missing value means
};

struct Option {
  char letter;            ///< or 0
  std::string_view name;  ///< or empty
  Value value;
  std::string_view summary;  ///< empty for an option that is accepted but not advertised
  void (*apply)(Request& request, std::string_view value);

  [[nodiscard]] constexpr bool needs_value() const {
    return value.takes != Takes::nothing && value.takes != Takes::optional_choice;
  }
};

/// As grep there is no -M, -S or -t: scripts try those letters to learn which grep they have.
constexpr bool has_letter(const Option& option, Mode mode) {
  const std::string_view withheld = mode == Mode::grep ? "MSt" : "";
  return option.letter != 0 && withheld.find(option.letter) == std::string_view::npos;
}

struct OptionGroup {
  std::string_view title;
  std::span<const Option> options;
};

/// The one table behind parsing, --help and the completions.
std::span<const OptionGroup> option_groups();

/// Each of these gives null if there is no such option.
const Option* find_option(char letter);
const Option* find_option(std::string_view name);

/// The options that --help lists, in its order.
std::vector<const Option*> advertised_options();

}  // namespace bsgrep::cli
