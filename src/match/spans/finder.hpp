#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "match/matcher.hpp"

namespace bsgrep::match {

/// Finds single matches of some patterns in a block. It is what makes the walk over matches, and
/// what verifies a line that only a superset has chosen. Its functions throw std::runtime_error
/// past a limit. In its answers a PatternId counts among its own patterns.
class Finder {
 public:
  struct Captures {
    PatternId pattern;
    Groups groups;
  };

  virtual ~Finder() = default;

  /// Where empty matches are to be skipped, `find` may give them or not.
  virtual void start(std::string_view block, EmptyMatches empty) = 0;

  /// The match from the first place between `from` and `last` where one starts. `from` does not
  /// go back before the start of the last match.
  virtual std::optional<Match> find(std::size_t from, std::size_t last) = 0;

  /// Those of the match that was given last.
  virtual Captures captures() = 0;
};

}  // namespace bsgrep::match
