#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/invocation.hpp"
#include "cli/options/option.hpp"
#include "cli/usage_error.hpp"

namespace bsgrep::cli {

struct GivenOption {
  const Option* option;
  std::string value;
};

/// A command line taken apart, with no meaning given to it yet.
struct Arguments {
  std::vector<GivenOption> options;  ///< in the order given
  std::vector<std::string> operands;
  /// What cut the reading short. The options before it still take effect, and their faults come
  /// first.
  std::optional<UsageError> fault;
};

/// Whether options may follow operands.
enum class Order : std::uint8_t { any, options_first };

/// Reads the words after the program's name by the rules of GNU's getopt_long.
Arguments split_arguments(const std::vector<std::string>& words, Mode mode, Order order);

}  // namespace bsgrep::cli
