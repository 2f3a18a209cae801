#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "input/file_id.hpp"
#include "input/settings.hpp"
#include "match/line_format.hpp"
#include "match/matcher.hpp"
#include "match/replacement.hpp"
#include "search/pipeline.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::search {

/// What becomes of an input once it has shown itself to be binary.
enum class BinaryFiles : std::uint8_t {
  binary,  ///< its lines are withheld, and it is said to match
  text,
  without_match,
  skip_unless_named,  ///< `binary` for an operand; the search of any other input ends there
};

/// From which line on a NUL makes an input binary, and who says so.
enum class BinaryDetection : std::uint8_t {
  /// As in GNU grep: from the window that holds it. The reporter is told.
  by_window,
  /// As in ripgrep when it reads: from the buffer that holds it. The sink is told.
  by_buffer,
  /// As in ripgrep when it maps a file: from the start if the NUL is early, or else from the first
  /// line to be shown that holds one. Inputs that cannot be mapped go by buffer.
  by_line,
};

/// What a line is that matches in the context after the last one that `max_count` allows.
enum class PastLimit : std::uint8_t { context, selected };

/// When to tell of a named input that is not UTF-8.
enum class Utf8Hint : std::uint8_t { never, if_nothing_found, always };

/// Patterns that speak of a whole input. One that fails them has no selected lines.
struct FileConditions {
  std::vector<const match::Pattern*> wanted;    ///< each must match somewhere
  std::vector<const match::Pattern*> unwanted;  ///< none may

  [[nodiscard]] bool empty() const { return wanted.empty() && unwanted.empty(); }
};

inline constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

struct Settings {
  /// The search fills in `nuls`.
  input::Settings input;

  bool invert = false;
  std::uint64_t max_count = unlimited;  ///< selected lines in each file
  std::uint64_t before_context = 0;
  std::uint64_t after_context = 0;
  PastLimit past_limit = PastLimit::context;
  /// Whether every line that is not selected is context.
  bool passthru = false;
  /// Whether an input ends at the first line that is not selected after one that is.
  bool stop_on_nonmatch = false;
  /// Whether to tell of the heading that each selected line stands under.
  bool show_function = false;
  /// Whether to search across lines even for a pattern that takes no terminator. Neighbouring lines
  /// are then one result, and counts are of matches.
  bool joins_lines = false;
  FileConditions file_conditions;
  /// What is to stand in the place of each match.
  std::optional<match::Replacement> replacement;
  /// Whether the first selected line ends the whole search.
  bool quit_when_found = false;

  BinaryFiles binary_files = BinaryFiles::binary;
  BinaryDetection binary_detection = BinaryDetection::by_window;
  /// Besides NUL, what is not valid in this locale is binary data.
  unicode::Locale text_locale = unicode::Locale::c();
  /// Whether a summary gives the first NUL even under BinaryFiles::text.
  bool locate_nul_in_text = false;

  Utf8Hint utf8_hint = Utf8Hint::never;

  /// The file that the results go to, which must not feed on itself.
  std::optional<input::FileId> output_file;

  // No result depends on these.
  std::size_t threads = 1;
  ThreadQuota thread_quota = nullptr;
  /// How long to search before a second thread starts, unless an input is known to be large.
  std::chrono::microseconds time_alone{0};
  /// Each pass runs over this many bytes before the next one does, so that they are still cached.
  std::size_t slice_size = std::size_t{64} << 10;
  /// For findings that wait for their turn to be reported, over all threads.
  std::size_t backlog_bytes = std::size_t{16} << 20;

  [[nodiscard]] match::LineFormat line_format() const { return {input.terminator}; }
};

}  // namespace bsgrep::search
