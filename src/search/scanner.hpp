#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "match/matcher.hpp"
#include "search/settings.hpp"
#include "search/sink.hpp"

namespace bsgrep::search {

enum class AtNul : std::uint8_t { go_on, end_line, give_up };

/// What one scan is asked for.
struct Task {
  std::uint64_t limit = unlimited;  ///< it ends just after this many selected lines
  AtNul at_nul = AtNul::go_on;
  bool keep_runs = false;
  bool validate = false;  ///< whether to check that the text is UTF-8
};

/// Selected lines in a row.
struct Run {
  static constexpr std::uint32_t too_many = std::numeric_limits<std::uint32_t>::max();

  std::size_t begin;
  std::size_t end;
  std::uint64_t lines_before;  ///< if line numbers are needed
  std::uint32_t first_span = 0;
  std::uint32_t span_count = 0;  ///< or `too_many` to keep
};

/// What a scan found, which depends on nothing outside its text. Offsets are into that text.
struct Findings {
  struct Totals {
    std::size_t end = 0;  ///< of the lines that were scanned
    std::uint64_t lines = 0;
    std::uint64_t selected = 0;
    std::uint64_t matches = 0;
    std::optional<std::size_t> first_nul;  ///< unless AtNul::go_on; it may lie past `end`
    bool has_non_ascii = false;
    bool has_invalid_utf8 = false;
  };

  Totals totals;
  std::vector<Run> runs;
  std::vector<match::Span> spans;  ///< as offsets into their runs
  /// Why the matcher gave up on the line at `totals.end`, if it did.
  std::optional<std::string> fault;

  [[nodiscard]] std::optional<std::span<const match::Span>> spans_of(const Run& run) const {
    if (run.span_count == Run::too_many) return std::nullopt;
    return std::span(spans).subspan(run.first_span, run.span_count);
  }
};

/// Does all that can be done to a block without knowing the ones before it. One for each thread.
class Scanner {
 public:
  /// A scan also ends, with lines left over, once its findings outgrow `budget` bytes.
  Scanner(const match::Pattern& pattern, const Settings& settings, const Needs& needs,
          std::size_t budget);

  void scan(std::string_view text, const Task& task, Findings& findings);

  match::Matcher& matcher() { return *matcher_; }

 private:
  std::optional<std::string> try_slice(std::string_view slice);
  void scan_slice(std::string_view slice);
  void scan_binary(std::string_view text);
  void find_hits(std::string_view slice);
  void select(std::string_view slice, std::size_t terminators);
  [[nodiscard]] std::size_t end_of_selected(std::string_view slice, std::uint64_t count) const;
  void add_runs(std::string_view slice, std::uint64_t lines);
  std::string_view text_of(std::string_view slice, std::span<const Run> runs);
  void add_matches(std::string_view slice, std::span<Run> runs);

  std::unique_ptr<match::Matcher> matcher_;
  match::LineFormat format_;
  bool invert_;
  Needs needs_;
  std::size_t slice_size_;
  std::size_t budget_;

  Task task_;
  Findings* findings_ = nullptr;
  std::vector<std::size_t> hits_;  ///< the ends of the matching lines of one slice
  std::string without_nuls_;
  std::string gathered_;
};

}  // namespace bsgrep::search
