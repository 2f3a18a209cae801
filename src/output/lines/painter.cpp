#include "output/lines/painter.hpp"

#include <algorithm>
#include <utility>

#include "output/lines/windows.hpp"

namespace bsgrep::output {
namespace {

std::string_view between(std::string_view text, std::size_t begin, std::size_t end) {
  return text.substr(begin, end - begin);
}

/// A final CR is left out of colours and windows, since a terminal would act on it too soon.
std::string_view without_cr(std::string_view line) {
  return line.ends_with('\r') ? line.substr(0, line.size() - 1) : line;
}

std::size_t count_starts_before(const search::MatchStore& matches, std::size_t offset) {
  std::size_t low = 0;
  for (std::size_t high = matches.size(); low < high;) {
    const std::size_t middle = (low + high) / 2;
    matches[middle].begin < offset ? low = middle + 1 : high = middle;
  }
  return low;
}

}  // namespace

std::optional<match::Span> Highlights::next(std::size_t size) {
  while (!empty()) {
    const match::Span span =
        cursor_ != nullptr ? cursor_->within_line(*cursor_->match()) : *std::exchange(only_, {});
    if (cursor_ != nullptr) cursor_->pass_match();
    const std::size_t begin = std::clamp(span.begin, shift_, shift_ + size) - shift_;
    const std::size_t end = std::clamp(span.end, shift_, shift_ + size) - shift_;
    if (begin < end) return match::Span{begin, end};
  }
  return std::nullopt;
}

Painter::Painter(const Settings& settings, Writer& out)
    : settings_(settings),
      out_(out),
      cut_style_(settings, &Palette::separator),
      terminator_(settings.lines.terminator),
      reshapes_(settings.trim || settings.max_columns),
      paints_as_ripgrep_(settings.palette && settings.palette->sequences == Sequences::separate) {}

void Painter::write(const Look& look, std::string_view line, Highlights highlights,
                    KnownMatches known) {
  if (settings_.trim) {
    const std::size_t size = indentation(line);
    line.remove_prefix(size);
    highlights.shift(size);
    known.line_begin += size;
  }
  if (may_note(line.size())) {
    settings_.long_lines == LongLines::preview ? write_preview(look, line, highlights, known)
                                               : write_omission(look, known);
    return end_line();
  }
  if (paints_as_ripgrep_) {
    if (look.match.plain() || highlights.empty()) return write_plain(line);
    paint_as_ripgrep(look, without_ending(line), highlights);
    return end_line();
  }
  const bool is_ended = line.ends_with(terminator_);
  paint_as_grep(look, line.substr(0, line.size() - (is_ended ? 1 : 0)), highlights);
  is_ended ? out_.write(terminator_) : end_line();
}

std::size_t Painter::indentation(std::string_view line) const {
  const bool cr_ends_lines = settings_.crlf || settings_.lines.final_cr != match::FinalCr::data;
  const auto is_blank = [&](char byte) {
    if (byte == terminator_ || (byte == '\r' && cr_ends_lines)) return false;
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
  };
  return std::find_if_not(line.begin(), line.end(), is_blank) - line.begin();
}

std::string_view Painter::without_ending(std::string_view line) const {
  if (!line.ends_with(terminator_)) return line;
  line.remove_suffix(1);
  return settings_.crlf ? without_cr(line) : line;
}

void Painter::paint(const Look& look, std::string_view text, Highlights& highlights) {
  if (!paints_as_ripgrep_) return paint_as_grep(look, text, highlights);
  if (look.match.plain() || highlights.empty()) return out_.write(text);
  paint_as_ripgrep(look, text, highlights);
}

void Painter::paint_as_grep(const Look& look, std::string_view text, Highlights& highlights) {
  const std::string_view content = without_cr(text);
  std::size_t at = 0;
  if (is_too_long(content.size()) && settings_.long_lines == LongLines::windows) {
    paint_windows(look, content, highlights);
    at = content.size();
  } else if (!look.match.plain()) {
    while (const std::optional<match::Span> span = highlights.next(text.size())) {
      look.line.start(out_);
      out_.write(between(text, at, span->begin));
      look.match.write(out_, between(text, span->begin, span->end));
      at = span->end;
    }
  }
  if (!look.line.plain() && at < content.size()) {
    look.line.write(out_, content.substr(at));
    at = content.size();
  }
  out_.write(text.substr(at));
}

/// Matches that touch share their sequences, and the colour of the line returns after each.
void Painter::paint_as_ripgrep(const Look& look, std::string_view text, Highlights& highlights) {
  const bool has_colour = !look.line.plain();
  if (has_colour) look.line.start(out_);
  std::size_t at = 0;
  for (std::optional<match::Span> span = highlights.next(text.size()); span;) {
    const std::size_t begin = span->begin;
    out_.write(between(text, at, begin));
    do {
      at = span->end;
      span = highlights.next(text.size());
    } while (span && span->begin == at);
    look.match.start(out_);
    out_.write(between(text, begin, at));
    has_colour ? look.line.start(out_) : look.match.end(out_);
  }
  out_.write(text.substr(at));
  if (has_colour) look.line.end(out_);
}

/// Windows that touch are joined. A line with no match has one, at its start.
void Painter::paint_windows(const Look& look, std::string_view text, Highlights& highlights) {
  std::size_t at = 0;
  std::size_t window_end = 0;
  const auto write_until = [&](const Style& style, std::size_t end) {
    end = std::min(end, window_end);
    if (end > at) style.write(out_, between(text, at, end));
    at = std::max(at, end);
  };
  const auto open_window = [&](match::Span span) {
    const match::Span window =
        window_around(text, span, *settings_.max_columns, settings_.encoding);
    if (window.begin > window_end) {
      write_until(look.line, window_end);
      write_cut();
      at = window.begin;
    }
    window_end = std::max(window_end, window.end);
  };

  // Of the matches that fall within an open window, only the last can widen it.
  std::optional<match::Span> last;
  while (const std::optional<match::Span> span = highlights.next(text.size())) {
    if (span->end > window_end) {
      if (last) open_window(*last);
      open_window(*span);
    }
    write_until(look.line, span->begin);
    write_until(look.match, span->end);
    last = span;
  }
  open_window(last.value_or(match::Span{}));
  write_until(look.line, window_end);
  if (window_end < text.size()) write_cut();
}

void Painter::write_cut() {
  cut_style_.write(out_, settings_.encoding == unicode::Encoding::utf8 ? "…" : "...");
}

void Painter::write_omission(const Look& look, KnownMatches known) {
  if (known.all == nullptr || settings_.only_matches()) {
    return out_.write(look.role == search::Role::selected ? "[Omitted long matching line]"
                                                          : "[Omitted long context line]");
  }
  out_.write("[Omitted long line with ");
  out_.write_number(known.all->size());
  out_.write(" matches]");
}

void Painter::write_preview(const Look& look, std::string_view line, Highlights& highlights,
                            KnownMatches known) {
  const std::size_t cut = size_of_first(line, *settings_.max_columns);
  paint(look, without_ending(line.substr(0, cut)), highlights);
  if (known.all == nullptr) return out_.write(" [... omitted end of long line]");
  const std::size_t more = count_starts_before(*known.all, known.line_begin + line.size()) -
                           count_starts_before(*known.all, known.line_begin + cut);
  out_.write(" [... ");
  out_.write_number(more);
  out_.write(more == 1 ? " more match]" : " more matches]");
}

}  // namespace bsgrep::output
