#pragma once

#include <optional>

#include "cli/messages/console.hpp"
#include "cli/patterns/query.hpp"
#include "cli/request.hpp"
#include "cli/system/terminal.hpp"
#include "output/writer.hpp"
#include "search/search.hpp"

namespace bsgrep::cli {

/// A request that has patterns, from their text to the exit status. Its arguments must outlive it.
class SearchRun {
 public:
  SearchRun(const Request& request, Destination destination, output::Writer& results,
            Console& console)
      : request_(request), destination_(destination), results_(results), console_(console) {}

  int run();

 private:
  bool compile();
  int explain();
  [[nodiscard]] bool plainly_selects_nothing(output::Report report) const;
  [[nodiscard]] search::Settings complete_search_settings(const input::WalkSettings& walk) const;
  int rewrite();
  int search(const output::Settings& layout);

  const Request& request_;
  Destination destination_;
  output::Writer& results_;
  Console& console_;
  Query query_;
  std::optional<CompiledQuery> compiled_;
};

}  // namespace bsgrep::cli
