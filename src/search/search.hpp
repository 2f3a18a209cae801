#pragma once

#include <atomic>
#include <cstdint>

#include "input/entry.hpp"
#include "match/matcher.hpp"
#include "search/reporter.hpp"
#include "search/settings.hpp"
#include "search/sink.hpp"

namespace bsgrep::search {

/// How far a search has come. Any thread may read it meanwhile.
struct Progress {
  std::atomic<std::uint64_t> files = 0;
  std::atomic<std::uint64_t> bytes = 0;
};

struct Outcome {
  bool found = false;   ///< a line was selected
  bool missed = false;  ///< an input was searched, and had no such line
  bool failed = false;  ///< a failure was reported

  Outcome& operator+=(Outcome more) {
    found |= more.found;
    missed |= more.missed;
    failed |= more.failed;
    return *this;
  }
};

/// Searches all that `entries` gives, and finishes the sink. A fault of one input goes to the
/// reporter, and the search goes on. What the sink or a matcher throws is thrown on from here, once
/// all threads have ended.
Outcome search(const match::Pattern& pattern, input::Entries& entries, const Settings& settings,
               Sink& sink, Reporter& reporter, Progress& progress);

}  // namespace bsgrep::search
