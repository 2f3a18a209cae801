#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "bsgrep/match.hpp"
#include "bsgrep/options.hpp"
#include "bsgrep/pattern_error.hpp"
#include "bsgrep/span.hpp"

namespace bsgrep {

/// A compiled pattern. It is cheap to copy, and any number of threads may use one at once.
///
/// A text is searched line by line, as grep would: `^` and `$` hold at the ends of each line, and
/// no match holds a newline. The last line needs no newline, and the empty text is one empty line.
class Regex {
 public:
  /// Throws PatternError, also for a pattern that holds a newline, and std::runtime_error for one
  /// whose automaton is past a limit.
  explicit Regex(std::string_view pattern, const Options& options = {});

  /// Matches wherever one of `patterns` does, and so nowhere if there are none. Throws likewise.
  static Regex any_of(const std::vector<std::string>& patterns, const Options& options = {});

  // A move copies, so that no Regex is ever left without a pattern.
  Regex(const Regex&) = default;
  Regex& operator=(const Regex&) = default;

  /// Whether a line of `text` holds a match, even an empty one.
  [[nodiscard]] bool matches(std::string_view text) const;

  /// The lines that hold a match, without their newlines.
  [[nodiscard]] std::vector<Span> find_lines(std::string_view text) const;

  /// The matches that are not empty. They never overlap, and each is the leftmost, then the
  /// longest, or in Perl's syntax the first.
  [[nodiscard]] std::vector<Span> find_all(std::string_view text) const;

  /// The matches with their patterns and groups, empty ones too.
  [[nodiscard]] std::vector<Match> find_matches(std::string_view text) const;

  /// The patterns of the list that match some line, counted from 0 and in order.
  [[nodiscard]] std::vector<std::size_t> which(std::string_view text) const;

  /// The number of the group of this name. In a list, a name gets a number past all the others.
  [[nodiscard]] std::optional<std::size_t> group_named(std::string_view name) const;

  /// The text with `replacement` in the place of each match. There `$1`, `${1}`, `$name` and
  /// `${name}` are groups, `$0` is the match and `$$` a dollar sign. Throws std::runtime_error if
  /// it names a group that the pattern lacks.
  [[nodiscard]] std::string replace(std::string_view text, std::string_view replacement) const;

 private:
  class Engine;
  explicit Regex(std::shared_ptr<Engine> engine);

  std::shared_ptr<Engine> engine_;
};

}  // namespace bsgrep
