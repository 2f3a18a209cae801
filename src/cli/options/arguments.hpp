#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/invocation.hpp"
#include "cli/options/option.hpp"
#include "cli/usage_error.hpp"

namespace bsgrep::cli {

/// A word of one or more letters, and the word after it.
struct Bundle {
  std::string word;
  std::string next;
};

/// A command line taken apart, with no meaning given to it yet.
struct Arguments {
  std::vector<Given> options;  ///< in the order given
  std::vector<std::string> operands;
  std::vector<Bundle> bundles;  ///< for the hints at slips
  /// What cut the reading short. The options before it still take effect, and their faults come
  /// first.
  std::optional<UsageError> fault;

  /// Whether the option of this long name is among those given.
  [[nodiscard]] bool has(std::string_view name) const;
};

/// Whether options may follow operands.
enum class Order : std::uint8_t { any, options_first };

/// Reads the words after the program's name by the rules of GNU's getopt_long, or of ripgrep.
Arguments split_arguments(const std::vector<std::string>& words, Mode mode, Order order);

}  // namespace bsgrep::cli
