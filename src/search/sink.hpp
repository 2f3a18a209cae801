#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "input/entry.hpp"
#include "search/matches.hpp"

namespace bsgrep::search {

/// How much a sink wants to know about each input. The search does no more than that takes.
enum class Detail : std::uint8_t {
  none,      ///< only the exit status matters
  presence,  ///< whether a line is selected
  count,     ///< how many are
  matches,   ///< the lines, of which it shows only the matches
  lines,
};

/// Of what a sink wants to know the patterns, beyond Match::pattern.
enum class Which : std::uint8_t { none, of_lines, of_matches };

struct Needs {
  Detail detail = Detail::lines;
  bool line_numbers = false;
  bool match_spans = false;
  bool match_count = false;
  bool file_size = false;
  bool timing = false;
  Empties empties = Empties::none;
  /// Under Detail::count they are counted, and otherwise they come with the lines.
  Which which = Which::none;
  /// Whether the sink can show binary data safely.
  bool any_bytes = false;

  [[nodiscard]] bool lines() const { return detail >= Detail::matches; }
};

struct File {
  std::string_view path;  ///< "-" for standard input
  bool standard_input = false;
  bool named = true;                  ///< an operand, rather than found in a directory
  std::optional<std::uint64_t> size;  ///< of a regular file, if needed
};

enum class Role : std::uint8_t {
  selected,
  context,
  heading,  ///< opens the function or the section that the next selected line is in
};

/// One or more adjacent lines.
struct Lines {
  /// Each line has its terminator, which only the last of an input may lack.
  std::string_view text;
  Role role = Role::selected;
  std::uint64_t number = 0;  ///< of the first line, counted from 1, if needed
  std::uint64_t offset = 0;
  /// Whether they are one result, with matches that may run from one line into the next.
  bool joined = false;
  bool replaced = false;  ///< whether each match comes with a replacement
  /// Those that match, in order, if needed. Then there is just one line, unless they are joined.
  std::span<const match::PatternId> patterns;
};

struct FileSummary {
  std::uint64_t selected_lines = 0;
  std::uint64_t matches = 0;  ///< in selected lines, if needed
  std::uint64_t bytes_searched = 0;
  std::optional<std::uint64_t> first_nul;  ///< if it made the input binary
  std::chrono::nanoseconds elapsed{};      ///< if needed
  /// The selected lines or their matches, if needed. Zeros at the end may be left out.
  std::vector<std::uint64_t> by_pattern;
  bool across_lines = false;  ///< a match could run over several lines
  bool abandoned = false;     ///< its search was given up for being binary
  bool faulty = false;        ///< it could not be read to its end
};

/// Receives the results in order, on one thread at a time. What it throws ends the search.
class Sink {
 public:
  virtual ~Sink() = default;

  [[nodiscard]] virtual Needs needs() const = 0;

  /// The path stays valid until end_file().
  virtual void begin_file(const File& file) = 0;

  /// The lines to come, if any are shown, do not follow on from the last ones.
  virtual void begin_group() = 0;

  /// `matches` is empty unless their spans are needed.
  virtual void lines(const Lines& lines, Matches& matches) = 0;

  virtual void end_file(const FileSummary& summary) = 0;

  /// All that is known has been told, and the next results may be long in coming.
  virtual void pause() = 0;

  /// Something is about to be said elsewhere, which must not overtake the results.
  virtual void flush() = 0;

  /// These count as searched, though nothing was told of them.
  virtual void add_spared(input::Spared /*spared*/) {}

  /// The search is over.
  virtual void finish() = 0;
};

}  // namespace bsgrep::search
