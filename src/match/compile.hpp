#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "match/matcher.hpp"
#include "match/replacement.hpp"
#include "match/settings.hpp"
#include "syntax/diagnostic.hpp"

namespace bsgrep::match {

struct Compiled {
  std::unique_ptr<Pattern> pattern;
  std::vector<syntax::Diagnostic> warnings;
  GroupTable groups;
  /// Whether a pattern may look for the start or the end of a line.
  bool sees_line_ends = false;
};

/// Compiles a list of patterns, each ended by the separator. Throws syntax::Error for a bad
/// pattern, and std::runtime_error for one past a limit.
Compiled compile(std::string_view list, const Settings& settings);

}  // namespace bsgrep::match
