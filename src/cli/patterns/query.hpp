#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "cli/messages/console.hpp"
#include "cli/patterns/pattern_list.hpp"
#include "cli/request.hpp"
#include "match/combine.hpp"
#include "match/replacement.hpp"

namespace bsgrep::cli {

/// A line or a file is selected if a pattern of each wanted list matches, and none of the unwanted.
struct Query {
  std::vector<PatternList> wanted;  ///< the main list, and then one for each --and
  std::vector<PatternList> unwanted;

  [[nodiscard]] const PatternList& main() const { return wanted.front(); }
  [[nodiscard]] bool has_conditions() const { return wanted.size() > 1 || !unwanted.empty(); }
};

Query gather_patterns(const Request& request, Console& console);

/// When it is worth saying that an input is not UTF-8.
search::Utf8Hint utf8_hint(const Query& query, const Request& request);

struct CompiledQuery {
  std::unique_ptr<match::Pattern> pattern;  ///< it selects the lines
  match::GroupTable groups;                 ///< of the main list
  bool sees_line_ends = false;              ///< whether the main list may

  // What a whole input must hold and must not, under Scope::file.
  match::PatternList wanted_in_file;
  match::PatternList unwanted_in_file;
};

/// Nothing if a pattern is faulty. Faults and warnings go to the console.
std::optional<CompiledQuery> compile_query(const Query& query, const Request& request,
                                           Console& console);

}  // namespace bsgrep::cli
