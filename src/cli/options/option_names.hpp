#pragma once

#include <string_view>

#include "cli/invocation.hpp"
#include "cli/options/option.hpp"
#include "cli/usage_error.hpp"

// From what was typed to an option of the table, or to the complaint about it.
namespace bsgrep::cli {

/// The full name that `--name` or `--name=value` stands for. GNU grep's options may be abbreviated,
/// and the others may not, so that they never make one of those ambiguous. Throws UsageError.
std::string_view resolve_long(std::string_view word, Mode mode);

/// The option for the first letter of `rest`, which ends the bundle `word`. Throws UsageError.
const Option& resolve_short(std::string_view rest, std::string_view word, Mode mode);

UsageError missing_value(const Given& given);
UsageError unwanted_value(const Given& given, std::string_view value);

}  // namespace bsgrep::cli
