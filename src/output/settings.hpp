#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "match/line_format.hpp"
#include "output/hyperlinks.hpp"
#include "output/palette.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::output {

enum class Report : std::uint8_t {
  lines,
  only_matching,
  vimgrep,  ///< the whole line once for each match
  json,
  count,
  count_matches,
  files_with_matches,
  files_without_match,
  nothing,
};

/// Which inputs have their name put before their results.
enum class Names : std::uint8_t { none, found_in_directories, all };

/// What becomes of a line that is longer than Settings::max_columns.
enum class LongLines : std::uint8_t {
  windows,  ///< that many characters around each match are shown
  omitted,  ///< a note stands in its place
  preview,  ///< its start is shown, and then a note
};

/// Whose habits to follow in the details that no option chooses, such as whether an empty match is
/// printed and counted, and whether a line without a match has a column.
enum class Conventions : std::uint8_t { grep, ripgrep };

struct Settings {
  static constexpr std::string_view unlabelled = "(standard input)";

  Report report = Report::lines;
  Conventions conventions = Conventions::grep;
  /// Whether the search is inverted, so that it is the context lines that hold matches.
  bool invert = false;
  match::LineFormat lines;
  unicode::Encoding encoding = unicode::Encoding::utf8;

  Names names = Names::none;
  std::string standard_input_label{unlabelled};
  bool null_after_name = false;
  bool escape_names = false;  ///< write control characters as \n or \x1b
  bool heading = false;       ///< the name goes above a file's lines instead of before each
  char path_separator = '/';
  /// Makes names into links, if there is a palette.
  std::optional<Hyperlinks> hyperlinks;

  bool line_numbers = false;
  bool columns = false;
  bool byte_offsets = false;
  bool initial_tab = false;
  /// If it is set, results say which patterns matched, out of this many.
  std::optional<std::size_t> which_of;
  /// Whether JSON gives the edit distance of each match.
  bool distances = false;
  /// What follows each field of a selected line, and of a context line.
  std::string selected_separator = ":";
  std::string context_separator = "-";

  /// Whether Report::vimgrep shows only the match.
  bool vimgrep_only_matching = false;
  bool trim = false;  ///< leave out the white space that a line starts with
  bool crlf = false;  ///< where a line ending has to be made up, it is CR LF
  bool zero_counts = true;

  /// Set only if context was asked for, even of no lines.
  std::optional<std::string> group_separator;
  std::optional<Palette> palette;
  /// At least 1.
  std::optional<std::size_t> max_columns;
  LongLines long_lines = LongLines::windows;

  bool statistics = false;
  /// Whether Report::nothing still ends with the summary record of Report::json.
  bool json_summary = false;
  bool line_buffered = false;

  [[nodiscard]] bool as_ripgrep() const { return conventions == Conventions::ripgrep; }

  [[nodiscard]] bool only_matches() const {
    return report == Report::only_matching || (report == Report::vimgrep && vimgrep_only_matching);
  }

  /// For a line that lacks its own, and for a match.
  [[nodiscard]] std::string_view line_ending() const {
    return crlf ? "\r\n" : std::string_view(&lines.terminator, 1);
  }
  /// For names, counts and separators.
  [[nodiscard]] std::string_view record_ending() const {
    return as_ripgrep() ? line_ending() : "\n";
  }
};

}  // namespace bsgrep::output
