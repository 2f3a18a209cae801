#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "match/line_format.hpp"
#include "output/palette.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::output {

enum class Report : std::uint8_t {
  lines,
  only_matching,
  vimgrep,  ///< the whole line once for each match; implies names, line numbers and columns
  json,
  count,
  count_matches,
  files_with_matches,
  files_without_match,
  nothing,
};

/// Which inputs have their name put before their results.
enum class Names : std::uint8_t { none, found_in_directories, all };

struct Settings {
  static constexpr std::string_view unlabelled = "(standard input)";

  Report report = Report::lines;
  /// Whether the search is inverted, so that it is the context lines that hold matches.
  bool invert = false;
  match::LineFormat lines;
  unicode::Encoding encoding = unicode::Encoding::utf8;

  Names names = Names::none;
  std::string standard_input_label{unlabelled};
  bool null_after_name = false;
  bool escape_names = false;  ///< write control characters as \n or \x1b
  bool heading = false;       ///< the name goes above a file's lines instead of before each

  bool line_numbers = false;
  bool columns = false;
  bool byte_offsets = false;
  bool initial_tab = false;

  /// Set only if context was asked for, even of no lines.
  std::optional<std::string> group_separator;
  std::optional<Palette> palette;
  /// Longer lines are cut to windows of this many characters. At least 1.
  std::optional<std::size_t> max_columns;

  bool statistics = false;
  bool line_buffered = false;
};

}  // namespace bsgrep::output
