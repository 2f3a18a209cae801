#pragma once

#include "cli/messages/console.hpp"
#include "cli/request.hpp"
#include "input/entry.hpp"
#include "match/matcher.hpp"
#include "output/writer.hpp"
#include "search/search.hpp"

namespace bsgrep::cli {

/// --diff and --write, from a search that is ready to start to the exit status.
struct Rewriting {
  const Request& request;
  const match::Pattern& pattern;
  input::Entries& entries;
  const search::Settings& settings;
  search::Progress& progress;
  output::Writer& results;
  Console& console;

  [[nodiscard]] int show_diff(bool coloured) const;
  [[nodiscard]] int write_files() const;
};

}  // namespace bsgrep::cli
