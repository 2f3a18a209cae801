#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "match/line_format.hpp"
#include "search/fixture.hpp"

namespace bsgrep::search::testing {

/// Writes down a search, one word for each event: `/` for a group, `2:text` for a selected line and
/// `2-text` for context, `=1` for the count that ends a file, and `!kind` for a notice.
class Transcript final : public Sink, public Reporter {
 public:
  Needs wanted{.line_numbers = true};
  char terminator = '\n';
  bool with_offsets = false;
  std::function<void()> on_lines = [] {};
  std::string text;

  [[nodiscard]] Needs needs() const override { return wanted; }
  void begin_file(const File& /*file*/) override {}
  void begin_group() override { text += "/ "; }
  void pause() override {}
  void flush() override {}
  void finish() override {}

  void lines(const Lines& lines, Matches& matches) override {
    on_lines();
    const Match* span = matches.next();
    std::uint64_t number = lines.number;
    for (std::size_t begin = 0, end = 0; begin < lines.text.size(); begin = end) {
      end = match::LineFormat{terminator}.next_line(lines.text, begin);
      text += std::to_string(number++) + ":-="[static_cast<std::size_t>(lines.role)];
      text += lines.text.substr(begin, end - begin - (lines.text[end - 1] == terminator ? 1 : 0));
      if (with_offsets) text += '@' + std::to_string(lines.offset + begin);
      for (; span != nullptr && span->begin < end; span = matches.next()) {
        text += '<' + std::to_string(span->begin - begin) + ',' + std::to_string(span->end - begin);
      }
      text += ' ';
    }
  }

  void end_file(const FileSummary& summary) override {
    text += '=' + std::to_string(summary.selected_lines);
    if (wanted.match_count) text += '+' + std::to_string(summary.matches);
    text += ' ';
  }

  void report(const Notice& notice) override {
    constexpr std::array kinds{"unreadable", "own-output", "loop", "binary",
                               "warning",    "skipped",    "hint", "odd"};
    text += std::string("!") + kinds.at(static_cast<std::size_t>(notice.kind)) + ' ';
  }

  /// Runs a search, and gives its transcript.
  std::string of(const std::string& pattern, const std::vector<std::string>& paths,
                 const Settings& settings) {
    text.clear();
    terminator = settings.input.terminator;
    outcome = run(pattern, paths, settings, *this, *this);
    return text.substr(0, text.size() - 1);
  }

  Outcome outcome;
};

}  // namespace bsgrep::search::testing
