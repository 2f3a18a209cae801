#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "output/line_cursor.hpp"
#include "output/lines/look.hpp"

namespace bsgrep::output {

/// The stretches of one line that are to stand out: all its matches, just one, or none.
class Highlights {
 public:
  explicit Highlights(LineCursor& cursor) : cursor_(&cursor) {}
  explicit Highlights(std::optional<match::Span> only) : only_(only) {}

  [[nodiscard]] bool empty() const {
    return cursor_ != nullptr ? cursor_->match() == nullptr : !only_;
  }

  /// The line has lost so many bytes at its start.
  void shift(std::size_t size) { shift_ = size; }

  /// The next one that has any bytes among the first `size` of the line.
  std::optional<match::Span> next(std::size_t size);

 private:
  LineCursor* cursor_ = nullptr;
  std::optional<match::Span> only_;
  std::size_t shift_ = 0;
};

/// The matches that the note for a long line speaks of, if any are known.
struct KnownMatches {
  const search::MatchStore* all = nullptr;
  std::size_t line_begin = 0;  ///< in their text
};

/// Writes the text of a line, or of a match as if it were one: trimmed, coloured, cut if it is too
/// long, and with a line ending.
class Painter {
 public:
  Painter(const Settings& settings, Writer& out);

  /// Whether write() would give any such text as it is.
  [[nodiscard]] bool leaves_alone(const Look& look) const {
    return !reshapes_ && look.line.plain() && (look.match.plain() || !look.holds_matches);
  }

  /// Whether a line of this size might get a note, for which its matches must be known.
  [[nodiscard]] bool may_note(std::size_t size) const {
    return settings_.long_lines != LongLines::windows && is_too_long(size);
  }

  void write_plain(std::string_view line) {
    out_.write(line);
    if (!line.ends_with(terminator_)) end_line();
  }

  void write(const Look& look, std::string_view line, Highlights highlights, KnownMatches known);

 private:
  void end_line() { settings_.crlf ? out_.write("\r\n") : out_.write(terminator_); }
  [[nodiscard]] bool is_too_long(std::size_t size) const {
    return settings_.max_columns && size > *settings_.max_columns;
  }
  [[nodiscard]] std::size_t indentation(std::string_view line) const;
  [[nodiscard]] std::string_view without_ending(std::string_view line) const;

  void paint(const Look& look, std::string_view text, Highlights& highlights);
  void paint_as_grep(const Look& look, std::string_view text, Highlights& highlights);
  void paint_as_ripgrep(const Look& look, std::string_view text, Highlights& highlights);
  void paint_windows(const Look& look, std::string_view text, Highlights& highlights);
  void write_cut();
  void write_omission(const Look& look, KnownMatches known);
  void write_preview(const Look& look, std::string_view line, Highlights& highlights,
                     KnownMatches known);

  const Settings& settings_;
  Writer& out_;
  Style cut_style_;
  char terminator_;
  bool reshapes_;
  bool paints_as_ripgrep_;
};

}  // namespace bsgrep::output
