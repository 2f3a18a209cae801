#include "output/line_printer.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "output/windows.hpp"

namespace bsgrep::output {
namespace {

using search::Role;

std::string Palette::*line_colour(const Settings& settings, Role role) {
  const bool swapped =
      settings.invert && settings.palette && settings.palette->swap_lines_when_inverted;
  return (role == Role::selected) != swapped ? &Palette::selected_line : &Palette::context_line;
}

std::string_view between(std::string_view text, std::size_t begin, std::size_t end) {
  return text.substr(begin, end - begin);
}

/// A final CR is left out of colours and windows, since a terminal would act on it too soon.
std::string_view without_cr(std::string_view line) {
  return line.ends_with('\r') ? line.substr(0, line.size() - 1) : line;
}

}  // namespace

LinePrinter::Look::Look(const Settings& settings, Role role)
    : line(settings, line_colour(settings, role)),
      match(settings, role == Role::selected ? &Palette::selected_match : &Palette::context_match),
      separator(
          Style(settings, &Palette::separator).applied_to(role == Role::selected ? ":" : "-")),
      holds_matches((role == Role::selected) != settings.invert) {}

LinePrinter::LinePrinter(const Settings& settings, Writer& out)
    : Printer(settings, out),
      selected_(settings, Role::selected),
      context_(settings, Role::context),
      number_style_(settings, &Palette::line_number),
      offset_style_(settings, &Palette::byte_offset),
      separator_style_(settings, &Palette::separator),
      numbers_(settings.line_numbers || settings.report == Report::vimgrep),
      columns_(settings.columns || settings.report == Report::vimgrep),
      headings_(settings.heading && settings.report != Report::vimgrep),
      terminator_(settings.lines.terminator) {}

search::Needs LinePrinter::needs_of_format() const {
  const bool only_matches = settings().report == Report::only_matching;
  const bool colours_matches = !(settings().invert ? context_ : selected_).match.plain();
  return {.detail = only_matches ? search::Detail::matches : search::Detail::lines,
          .line_numbers = numbers_,
          .match_spans = only_matches || colours_matches || columns_ || settings().max_columns,
          .file_size = settings().initial_tab};
}

void LinePrinter::begin_group() {
  if (!file_is_open_) open_file();
  if (follows_group_ && settings().group_separator) {
    separator_style_.write(out(), *settings().group_separator);
    out().write('\n');
  }
  follows_group_ = true;
}

void LinePrinter::open_file() {
  file_is_open_ = true;
  const bool heading = headings_ && shows_name();
  if (heading) {
    if (follows_file_) out().write('\n');
    out().write(name_then("\n"));
    follows_group_ = false;
  }
  follows_file_ = true;
  for (Look* look : {&selected_, &context_}) {
    look->name = shows_name() && !heading ? name_then(look->separator) : "";
  }
  has_prefix_ = !selected_.name.empty() || numbers_ || columns_ || settings().byte_offsets;

  if (settings().initial_tab) {
    constexpr std::uint64_t unknown_size = std::numeric_limits<std::int64_t>::max();
    const std::uint64_t largest = file().size.value_or(unknown_size) + (numbers_ ? 1 : 0);
    number_width_ = std::to_string(largest).size();
  }
}

void LinePrinter::close_file(const search::FileSummary& summary) {
  file_is_open_ = false;
  // For GNU grep, a binary file that matches counts as a group.
  follows_group_ |= summary.selected_lines > 0;
}

void LinePrinter::lines(const search::Lines& lines, search::Matches& matches) {
  const Look& look = lines.role == Role::selected ? selected_ : context_;
  if (settings().report == Report::only_matching) return print_matches(look, lines, matches);

  const bool coloured = !look.line.plain() || (look.holds_matches && !look.match.plain());
  if (!has_prefix_ && !coloured && !settings().max_columns) {
    out().write(lines.text);
    if (lines.text.back() != terminator_) out().write(terminator_);
    return;
  }
  for (LineCursor cursor(lines, matches, settings().lines); cursor.advance();) {
    if (settings().report == Report::vimgrep && lines.role == Role::selected) {
      print_line_for_each_match(look, cursor);
    } else {
      print_line(look, cursor);
    }
  }
}

void LinePrinter::print_matches(const Look& look, const search::Lines& lines,
                                search::Matches& matches) {
  if (!numbers_ && !columns_) {  // There is no need to look for the lines.
    while (const std::optional<match::Span> span = matches.next()) {
      print_match(look, {.offset = lines.offset + span->begin},
                  between(lines.text, span->begin, span->end));
    }
    return;
  }
  for (LineCursor cursor(lines, matches, settings().lines); cursor.advance();) {
    while (const std::optional<match::Span> span = cursor.next_match()) {
      print_match(look, {cursor.number(), span->begin + 1, cursor.offset() + span->begin},
                  between(cursor.line(), span->begin, span->end));
    }
  }
}

void LinePrinter::print_match(const Look& look, const Place& place, std::string_view text) {
  if (has_prefix_) print_prefix(look, place, true);
  if (is_too_long(text)) {
    const match::Span window =
        window_around(text, {}, *settings().max_columns, settings().encoding);
    look.match.write(out(), text.substr(0, window.end));
    if (window.end < text.size()) print_cut();
  } else {
    look.match.write(out(), text);
  }
  out().write(terminator_);
}

void LinePrinter::print_line(const Look& look, LineCursor& cursor) {
  Place place{.number = cursor.number(), .offset = cursor.offset()};
  if (columns_ && look.holds_matches) {
    place.column = cursor.peek_match().value_or(match::Span{}).begin + 1;
  }
  if (has_prefix_) print_prefix(look, place, !cursor.line().empty());
  print_text(look, cursor.line(), [&] { return cursor.next_match(); });
}

/// A line that was selected without a match is printed once, so that an editor still goes there.
void LinePrinter::print_line_for_each_match(const Look& look, LineCursor& cursor) {
  do {
    std::optional<match::Span> span = cursor.next_match();
    const std::size_t begin = span ? span->begin : 0;
    print_prefix(look, {cursor.number(), begin + 1, cursor.offset() + begin},
                 !cursor.line().empty());
    print_text(look, cursor.line(), [&] { return std::exchange(span, std::nullopt); });
  } while (cursor.peek_match());
}

void LinePrinter::print_prefix(const Look& look, const Place& place, bool text_follows) {
  out().write(look.name);
  if (numbers_) print_field(look, number_style_, place.number, number_width_);
  if (columns_ && place.column) print_field(look, number_style_, *place.column, 0);
  if (settings().byte_offsets) print_field(look, offset_style_, place.offset, number_width_);
  if (settings().initial_tab && text_follows) out().write('\t');
}

void LinePrinter::print_field(const Look& look, const Style& style, std::uint64_t value,
                              std::size_t width) {
  style.start(out());
  out().write_number(value, width);
  style.end(out());
  look.separator.size() == 1 ? out().write(look.separator[0]) : out().write(look.separator);
}

template <class NextMatch>
void LinePrinter::print_text(const Look& look, std::string_view line, NextMatch next_match) {
  const std::string_view content = without_cr(line);
  std::size_t at = 0;
  if (is_too_long(content)) {
    print_windows(look, content, next_match);
    at = content.size();
  } else if (!look.match.plain()) {
    while (const std::optional<match::Span> span = next_match()) {
      look.line.start(out());
      out().write(between(line, at, span->begin));
      look.match.write(out(), between(line, span->begin, span->end));
      at = std::min(span->end, line.size());
    }
  }
  if (!look.line.plain() && at < content.size()) {
    look.line.write(out(), content.substr(at));
    at = content.size();
  }
  out().write(line.substr(at));
  out().write(terminator_);
}

/// Windows that touch are joined. A line with no match has one, at its start.
template <class NextMatch>
void LinePrinter::print_windows(const Look& look, std::string_view line, NextMatch next_match) {
  std::size_t at = 0;
  std::size_t window_end = 0;
  const auto print_until = [&](const Style& style, std::size_t end) {
    end = std::min(end, window_end);
    if (end > at) style.write(out(), between(line, at, end));
    at = std::max(at, end);
  };
  const auto open_window = [&](match::Span span) {
    const match::Span window =
        window_around(line, span, *settings().max_columns, settings().encoding);
    if (window.begin > window_end) {
      print_until(look.line, window_end);
      print_cut();
      at = window.begin;
    }
    window_end = std::max(window_end, window.end);
  };

  // Of the matches that fall within an open window, only the last can widen it.
  std::optional<match::Span> last;
  while (std::optional<match::Span> span = next_match()) {
    span = {std::min(span->begin, line.size()), std::min(span->end, line.size())};
    if (span->end > window_end) {
      if (last) open_window(*last);
      open_window(*span);
    }
    print_until(look.line, span->begin);
    print_until(look.match, span->end);
    last = span;
  }
  open_window(last.value_or(match::Span{}));
  print_until(look.line, window_end);
  if (window_end < line.size()) print_cut();
}

void LinePrinter::print_cut() {
  separator_style_.write(out(), settings().encoding == unicode::Encoding::utf8 ? "…" : "...");
}

/// By its bytes, so it may still turn out to fit.
bool LinePrinter::is_too_long(std::string_view text) const {
  return settings().max_columns && text.size() > *settings().max_columns;
}

}  // namespace bsgrep::output
