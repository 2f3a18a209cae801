#pragma once

#include <memory>
#include <vector>

#include "cli/messages/console.hpp"
#include "cli/pattern_list.hpp"
#include "cli/request.hpp"
#include "match/matcher.hpp"

namespace bsgrep::cli {

/// A line is selected if a pattern of each wanted list matches, and none of the unwanted.
struct Query {
  std::vector<PatternList> wanted;  ///< at least one
  std::vector<PatternList> unwanted;

  /// Whether it holds characters that a file in another encoding would spell differently.
  [[nodiscard]] bool needs_utf8() const;
};

Query gather_patterns(const Request& request, Console& console);

/// Null if a pattern is faulty. Faults and warnings go to the console.
std::unique_ptr<match::Pattern> compile_query(const Query& query, const Request& request,
                                              Console& console);

}  // namespace bsgrep::cli
