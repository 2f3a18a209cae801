#pragma once

#include "cli/request.hpp"

namespace bsgrep::cli {

/// Throws UsageError for options that make no sense together, where going on would ignore one.
void refuse_conflicts(const Request& request);

}  // namespace bsgrep::cli
