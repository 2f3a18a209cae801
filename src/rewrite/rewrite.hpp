#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "input/entry.hpp"
#include "match/matcher.hpp"
#include "output/writer.hpp"
#include "rewrite/diff/style.hpp"
#include "search/search.hpp"

namespace bsgrep::rewrite {

/// Hears of what went amiss, on one thread at a time.
class Listener : public search::Reporter {
 public:
  /// A file keeps its content though it may have matches.
  virtual void left(std::string_view path, std::string_view reason) = 0;
};

/// What to replace, and where. The settings must hold a replacement.
struct Task {
  const match::Pattern& pattern;
  input::Entries& entries;
  const search::Settings& settings;
  Listener& listener;
  search::Progress& progress;
};

struct Totals {
  std::uint64_t changes = 0;  ///< matches that differ from their replacement
  std::uint64_t files = 0;
  bool found = false;   ///< a text file has a match
  bool failed = false;  ///< a failure was reported
};

/// Prints the changes as a unified diff.
Totals print_changes(const Task& task, const DiffStyle& style, output::Writer& out);

/// Makes the changes. Whatever happens, each file has either all its old content or all its new.
Totals write_changes(const Task& task);

}  // namespace bsgrep::rewrite
