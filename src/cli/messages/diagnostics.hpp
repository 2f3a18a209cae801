#pragma once

#include <cstdint>
#include <vector>

#include "cli/messages/console.hpp"
#include "cli/pattern_list.hpp"
#include "cli/request.hpp"

namespace bsgrep::cli {

enum class Severity : std::uint8_t { warning, fault };

/// As grep, one line for each. As bsgrep, also the pattern with a caret and a cure.
void print_findings(const std::vector<PatternList::Finding>& findings, Severity severity,
                    const Request& request, Console& console);

}  // namespace bsgrep::cli
