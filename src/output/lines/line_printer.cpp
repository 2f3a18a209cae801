#include "output/lines/line_printer.hpp"

#include <algorithm>

namespace bsgrep::output {

using search::Role;

LinePrinter::LinePrinter(const Settings& settings, Writer& out)
    : Printer(settings, out),
      looks_{{{settings, Role::selected}, {settings, Role::context}, {settings, Role::heading}}},
      prefix_(settings, out),
      painter_(settings, out) {}

search::Needs LinePrinter::needs_of_format() const {
  const Settings& asked = settings();
  const bool only_matches = asked.only_matches();
  const bool by_match = only_matches || asked.report == Report::vimgrep;
  const bool colours = !look_of(asked.invert ? Role::context : Role::selected).match.plain();
  // Given statistics, ripgrep's note on a long line counts its matches.
  const bool cuts =
      asked.max_columns && (asked.long_lines == LongLines::windows || asked.statistics);
  const bool places = !only_matches && (by_match || asked.columns);
  return {.detail = only_matches ? search::Detail::matches : search::Detail::lines,
          .line_numbers = asked.line_numbers,
          .match_spans = by_match || colours || asked.columns || cuts,
          .file_size = asked.initial_tab,
          .empties = places ? search::Empties::all : search::Empties::none,
          .which = asked.which_of && !by_match ? search::Which::of_lines : search::Which::none};
}

std::uint64_t LinePrinter::bytes_printed() const {
  return settings().as_ripgrep() ? out().total_visible() : out().total();
}

void LinePrinter::begin_group() {
  if (!file_is_open_) open_file();
  if (follows_group_ && settings().group_separator) {
    Style(settings(), &Palette::separator).write(out(), *settings().group_separator);
    out().write(settings().record_ending());
  }
  follows_group_ = true;
}

void LinePrinter::open_file() {
  file_is_open_ = true;
  const bool heading =
      settings().heading &&
      (settings().as_ripgrep() || (shows_name() && settings().report != Report::vimgrep));
  if (heading) {
    if (follows_file_) out().write(settings().record_ending());
    if (shows_name()) {
      print_name();
      out().write(paths().after_name(settings().record_ending()));
    }
    follows_group_ = false;
  }
  follows_file_ = true;
  prefix_.begin_file(shows_name() && !heading ? std::optional(path()) : std::nullopt,
                     shows_name() ? location() : std::nullopt, file().size);
}

void LinePrinter::close_file(const search::FileSummary& summary) {
  file_is_open_ = false;
  if (summary.selected_lines == 0) return;
  follows_group_ = true;  // A binary file that matches counts as a group.
  if (settings().as_ripgrep() && summary.first_nul) print_binary_note(summary);
}

void LinePrinter::print_binary_note(const search::FileSummary& summary) {
  follows_file_ = true;
  if (shows_name()) {
    print_name();
    out().write(": ");
  }
  out().write(summary.abandoned ? "WARNING: stopped searching binary file after match"
                                : "binary file matches");
  out().write(R"( (found "\0" byte around offset )");
  out().write_number(*summary.first_nul);
  out().write(")\n");
}

void LinePrinter::lines(const search::Lines& lines, search::Matches& matches) {
  if (!file_is_open_) open_file();
  const Look& look = look_of(lines.role);
  if (prefix_.empty() && painter_.leaves_alone(look)) {  // There is no need to look for the lines.
    if (settings().report == Report::lines && !lines.replaced) {
      return painter_.write_plain(lines.text);
    }
    // A line without a terminator may be selected for an empty match that does not count.
    if (settings().only_matches() && lines.role == Role::selected && look.holds_matches &&
        !lines.joined && lines.text.ends_with(settings().lines.terminator)) {
      return print_bare_matches(lines, matches);
    }
  }
  const bool restates_all =
      lines.joined && (lines.replaced || painter_.may_note(lines.text.size()));
  const search::Match* const first =
      lines.joined && settings().as_ripgrep() ? matches.peek() : nullptr;
  joined_column_ = first != nullptr ? std::optional(first->begin + 1) : std::nullopt;
  LineCursor cursor(lines, matches, settings().lines,
                    restates_all ? Cuts::none : Cuts::at_terminators);
  while (cursor.advance()) {
    const bool restates = restates_all || lines.replaced || painter_.may_note(cursor.line().size());
    restates ? print_restated(look, cursor) : print(look, cursor);
  }
}

void LinePrinter::print_bare_matches(const search::Lines& lines, search::Matches& matches) {
  while (const search::Match* const match = matches.next()) {
    painter_.write_plain(lines.replaced
                             ? match->replacement
                             : lines.text.substr(match->begin, match->end - match->begin));
  }
}

/// Columns and offsets then count in the text as it is printed. A replacement may hold terminators,
/// which start new lines only where a match could have held them.
void LinePrinter::print_restated(const Look& look, LineCursor& cursor) {
  search::Lines result = cursor.lines();
  result.text = cursor.line();
  result.number = cursor.number();
  result.offset = cursor.offset();
  restated_text_.clear();
  restated_matches_.keep_first(0);
  std::size_t at = 0;
  for (; cursor.match() != nullptr; cursor.pass_match()) {
    search::Match match = *cursor.match();
    match::Span& span = match;
    span = cursor.within_line(match);
    if (result.replaced) {
      restated_text_.append(result.text.substr(at, span.begin - at)).append(match.replacement);
      at = span.end;
      span = {restated_text_.size() - match.replacement.size(), restated_text_.size()};
      match.replacement = {};
    }
    restated_matches_.add(match);
  }
  if (result.replaced) result.text = restated_text_.append(result.text.substr(at));

  search::Matches matches(restated_matches_, 0, restated_matches_.size());
  LineCursor restated(result, matches, settings().lines,
                      result.joined ? Cuts::at_terminators : Cuts::none);
  known_matches_ = restated_matches_.size() > 0 ? &restated_matches_ : nullptr;
  while (restated.advance()) print(look, restated);
  known_matches_ = nullptr;
}

/// One line of a result.
void LinePrinter::print(const Look& look, LineCursor& cursor) {
  const bool by_match = settings().report != Report::lines && look.role != Role::heading;
  if (!by_match) return print_line(look, cursor);
  if (cursor.match() != nullptr) {
    if (settings().only_matches()) return print_each_match(look, cursor);
    const bool repeats = look.role == Role::selected || settings().as_ripgrep();
    return repeats ? print_line_for_each_match(look, cursor) : print_line(look, cursor);
  }
  // A line without a match is printed once, so that an editor still goes there.
  if (!cursor.lines().joined && (settings().as_ripgrep() || !settings().only_matches())) {
    print_line(look, cursor);
  }
}

void LinePrinter::print_line(const Look& look, LineCursor& cursor) {
  Place place{cursor.number(), joined_column_, cursor.offset(), cursor.lines().patterns};
  if (!place.column && cursor.match() != nullptr) {
    place.column = cursor.within_line(*cursor.match()).begin + 1;
  } else if (!place.column && !settings().as_ripgrep()) {
    const bool is_entry = settings().report == Report::vimgrep && look.role == Role::selected;
    if (look.holds_matches || is_entry) place.column = 1;
  }
  prefix_.write(look, place, !is_blank(cursor.line()));
  if (painter_.leaves_alone(look)) return painter_.write_plain(cursor.line());
  painter_.write(look, cursor.line(), Highlights(cursor), {known_matches_, cursor.begin()});
}

/// A match that runs over several lines is printed as a piece for each.
void LinePrinter::print_each_match(const Look& look, LineCursor& cursor) {
  const search::Lines& lines = cursor.lines();
  std::string_view line = cursor.line();
  if (lines.joined && line.ends_with(settings().lines.terminator)) {
    line.remove_suffix(settings().crlf && line.ends_with("\r\n") ? 2 : 1);
  }
  for (; cursor.match() != nullptr; cursor.pass_match()) {
    const search::Match& match = *cursor.match();
    const match::Span span = cursor.within_line(match);
    const std::string_view text =
        line.substr(std::min(span.begin, line.size()), span.end - span.begin);
    if (lines.joined && text.empty()) continue;
    // ripgrep places each piece where its whole match begins, counting from the first line.
    const std::size_t begin = joined_column_ ? match.begin : span.begin;
    const std::uint64_t origin = joined_column_ ? lines.offset : cursor.offset();
    prefix_.write(look, {cursor.number(), begin + 1, origin + begin, {&match.pattern, 1}}, true);
    painter_.write(look, text, Highlights(match::Span{0, text.size()}),
                   {known_matches_, cursor.begin() + span.begin});
  }
}

/// A match that runs over several lines has its first line printed.
void LinePrinter::print_line_for_each_match(const Look& look, LineCursor& cursor) {
  for (; cursor.match() != nullptr; cursor.pass_match()) {
    const search::Match& match = *cursor.match();
    if (match.begin < cursor.begin()) continue;
    if (joined_column_ && match.end == cursor.begin()) continue;  // as in ripgrep
    const match::Span span = cursor.within_line(match);
    const std::uint64_t offset = cursor.offset() + (joined_column_ ? 0 : span.begin);
    prefix_.write(look, {cursor.number(), span.begin + 1, offset, {&match.pattern, 1}},
                  !is_blank(cursor.line()));
    painter_.write(look, cursor.line(), Highlights(span), {known_matches_, cursor.begin()});
  }
}

bool LinePrinter::is_blank(std::string_view line) const {
  return line.empty() || line.front() == settings().lines.terminator;
}

}  // namespace bsgrep::output
