#pragma once

#include <cstdint>
#include <string_view>

#include "cli/invocation.hpp"
#include "cli/options/option.hpp"
#include "cli/usage_error.hpp"

// From what was typed to an option of the table, or to the complaint about it.
namespace bsgrep::cli {

/// The option that `--name` or `--name=value` stands for. GNU grep's options may be abbreviated,
/// and ours may not, so that they never make one of those ambiguous. Throws UsageError.
const Option& resolve_long(std::string_view word);

/// The option for one letter of the bundle `word`. Throws UsageError.
const Option& resolve_short(char letter, std::string_view word, Mode mode);

enum class Form : std::uint8_t { letter, long_name };

UsageError missing_value(const Option& option, Form form);
UsageError unwanted_value(const Option& option);

}  // namespace bsgrep::cli
