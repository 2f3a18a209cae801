#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/invocation.hpp"

namespace bsgrep::cli {

struct Option;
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

  [[nodiscard]] constexpr bool is_needed() const {
    return takes != Takes::nothing && takes != Takes::optional_choice;
  }
};

/// An option's letter in each mode, or one of the two marks.
struct Letters {
  static constexpr char absent = 0;
  static constexpr char long_only = ' ';

  char grep;
  char bsgrep;
  char ripgrep;

  [[nodiscard]] constexpr char in(Mode mode) const {
    return mode == Mode::grep ? grep : mode == Mode::bsgrep ? bsgrep : ripgrep;
  }
};

/// The help of bsgrep leaves the rare options to the man page. That of ripgrep's mode has them all.
enum class Use : std::uint8_t { common, rare };

/// One option on a command line.
struct Given {
  const Option* option = nullptr;
  Mode mode = Mode::bsgrep;
  std::string spelling;  ///< "-A" or "--after-context"
  std::string value;
  bool on = true;  ///< false for its negation
};

struct Option {
  std::string_view name;  ///< or empty
  Letters letters;
  Use use;
  Value value;
  std::string_view summary;  ///< empty for another spelling, which is accepted but not advertised
  void (*apply)(Request& request, const Given& given);
  std::string_view negation;  ///< the name that undoes it and takes no value, or empty

  [[nodiscard]] constexpr bool exists_in(Mode mode) const {
    return letters.in(mode) != Letters::absent;
  }

  /// Or 0.
  [[nodiscard]] constexpr char letter(Mode mode) const {
    return letters.in(mode) == Letters::long_only ? '\0' : letters.in(mode);
  }
};

struct OptionGroup {
  std::string_view title;
  std::span<const Option> options;
};

/// The one table behind parsing, the help and the completions, for all modes.
std::span<const OptionGroup* const> option_groups();

/// Each of these gives null if the mode has no such option. A name may be that of a negation.
const Option* find_option(char letter, Mode mode);
const Option* find_option(std::string_view name, Mode mode);

/// The options of a mode that have a summary, in the order of the table.
std::vector<const Option*> advertised_options(Mode mode);

}  // namespace bsgrep::cli
