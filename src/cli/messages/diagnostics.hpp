#pragma once

#include <cstdint>
#include <vector>

#include "cli/messages/console.hpp"
#include "cli/patterns/pattern_list.hpp"
#include "cli/request.hpp"

namespace bsgrep::cli {

enum class Severity : std::uint8_t { warning, fault };

/// As grep and rg, in their words. As bsgrep, also the pattern with a caret and a cure.
void print_findings(const std::vector<PatternList::Finding>& findings, Severity severity,
                    const Request& request, Console& console);

}  // namespace bsgrep::cli
