#include "search/narrator.hpp"

#include <algorithm>
#include <vector>

#include "simd/bytes.hpp"

namespace bsgrep::search {
namespace {

/// Only a very long line makes a larger passage. It is shown from where it is mapped.
constexpr std::size_t largest_copy = std::size_t{16} << 20;

}  // namespace

Narrator::Narrator(const Settings& settings, const Needs& needs, Sink& sink, std::string& scratch)
    : settings_(settings),
      needs_(needs),
      sink_(sink),
      scratch_(scratch),
      format_(settings.line_format()),
      history_(settings.before_context, format_) {}

void Narrator::tell(const Passage& passage, const Findings& findings, match::Matcher& matcher) {
  passage_ = passage;
  matcher_ = &matcher;
  may_be_invalid_ |= findings.totals.has_non_ascii && settings_.binary_files != BinaryFiles::text;

  for (const Run& run : findings.runs) {
    Passage lines = passage.part(run.begin, run.end, passage.number + run.lines_before);
    if (const Spans spans = findings.spans_of(run); !is_suspect(lines, Role::selected, spans)) {
      show_selected(lines, spans);
      continue;
    }
    while (!lines.text.empty()) show_selected(lines.take_front(1, format_), std::nullopt);
  }
  show_context_after(passage.end());
  if (settings_.before_context > 0) {
    history_.add(unshown(passage.end()), passage.number + findings.totals.lines);
  }
}

/// The lines of the present passage that lie between the last one shown and `end`.
Passage Narrator::unshown(std::uint64_t end) const {
  const std::uint64_t begin = std::max(shown_until_.value_or(0), passage_.offset);
  const std::uint64_t number = begin == passage_.offset ? passage_.number : next_number_;
  return passage_.part(begin - passage_.offset, end - passage_.offset, number);
}

/// Without spans, the lines have yet to be checked: there is just one, or nothing to fear.
void Narrator::show_selected(const Passage& lines, Spans spans) {
  show_context_after(lines.offset);
  // In an inverted search, GNU grep starts no group after a withheld line, but for an unended one.
  const bool continues = settings_.invert && selected_until_ == lines.offset &&
                         lines.text.find(format_.terminator) != std::string_view::npos;
  if (!continues) show_context_before(lines);
  selected_until_ = lines.end();
  owed_ = settings_.after_context;
  if (spans) {
    show(lines, Role::selected, spans);
  } else if (!show_if_valid(lines, Role::selected)) {
    // GNU grep goes on from the last line shown, or the first of the file, however far back it is.
    if (owed_ > 0 && !shown_until_) shown_until_ = 0;
    owed_ = 0;
  }
}

void Narrator::show_context_before(const Passage& selected) {
  if (settings_.before_context == 0) {
    if (shown_until_ != selected.offset) sink_.begin_group();
    return;
  }
  const std::uint64_t wanted = settings_.before_context;
  const Passage near = unshown(selected.offset).back(wanted, selected.number, format_);
  const std::vector<Passage> far =
      history_.last(wanted - (selected.number - near.number), shown_until_.value_or(0));
  if (shown_until_ != (far.empty() ? near : far.front()).offset) sink_.begin_group();
  for (const Passage& lines : far) show_valid_context(lines);
  show_valid_context(near);
}

/// A line that is withheld ends the context.
void Narrator::show_context_after(std::uint64_t end) {
  if (owed_ == 0) return;
  Passage rest = unshown(end);
  Passage lines = rest.take_front(owed_, format_);
  owed_ -= rest.number - lines.number;
  if (!is_suspect(lines, Role::context)) return show(lines, Role::context, std::nullopt);
  while (!lines.text.empty()) {
    if (!show_if_valid(lines.take_front(1, format_), Role::context)) {
      owed_ = 0;
      return;
    }
  }
}

void Narrator::show_valid_context(Passage lines) {
  if (!is_suspect(lines, Role::context)) return show(lines, Role::context, std::nullopt);
  while (!lines.text.empty()) show_if_valid(lines.take_front(1, format_), Role::context);
}

/// Where only matches are shown, only they need be valid. The first that is not ends the line,
/// which then does not count as shown.
bool Narrator::show_if_valid(const Passage& line, Role role) {
  const std::optional<std::size_t> invalid =
      is_suspect(line, role) ? first_invalid(line, role) : std::nullopt;
  if (!invalid) {
    show(line, role, std::nullopt);
    return true;
  }
  withheld_ = true;
  if (*invalid > 0) send(line, role, std::nullopt, *invalid);
  return false;
}

/// Where the first thing to be shown of a suspect line begins that is not valid.
std::optional<std::size_t> Narrator::first_invalid(const Passage& line, Role role) {
  if (needs_.detail == Detail::lines) return 0;
  Matches matches = holds_matches(role) ? Matches(*matcher_, line.text) : Matches();
  while (const std::optional<match::Span> span = matches.next()) {
    if (!is_valid(line.text.substr(span->begin, span->end - span->begin))) return span->begin;
  }
  return std::nullopt;
}

void Narrator::show(const Passage& lines, Role role, Spans spans) {
  if (lines.text.empty()) return;
  const std::string_view text = send(lines, role, spans, std::string::npos);
  shown_until_ = lines.end();
  if (needs_.line_numbers && settings_.after_context > 0) {
    next_number_ = lines.number + simd::count(text, format_.terminator);
  }
}

/// Leaves out the matches from `until` on, and gives the text as the sink saw it.
std::string_view Narrator::send(const Passage& lines, Role role, Spans spans, std::size_t until) {
  const std::string_view text = steady_text(lines);
  Matches matches;
  if (needs_.match_spans && holds_matches(role)) {
    matches = spans ? Matches(*spans) : Matches(*matcher_, text, until);
  }
  sink_.lines({text, role, lines.number, lines.offset}, matches);
  return text;
}

bool Narrator::is_valid(std::string_view text) const {
  return expects_utf8() ? simd::is_valid_utf8(text) : settings_.text_locale.is_valid(text);
}

/// Whether something to be shown of the lines may not be valid.
bool Narrator::is_suspect(const Passage& lines, Role role, Spans spans) const {
  if (!may_be_invalid_) return false;
  if (!is_valid(lines.text)) return true;
  if (needs_.detail != Detail::matches || !holds_matches(role) || !expects_utf8()) return false;
  // A stray byte in a pattern, or Perl's \C, can match half a character.
  return !spans || !std::all_of(spans->begin(), spans->end(), [&](match::Span span) {
    return unicode::is_char_boundary(lines.text, span.begin) &&
           unicode::is_char_boundary(lines.text, span.end);
  });
}

bool Narrator::expects_utf8() const {
  return settings_.text_locale.encoding() == unicode::Encoding::utf8;
}

bool Narrator::holds_matches(Role role) const {
  return (role == Role::selected) != settings_.invert;
}

/// A mapped file may shrink while the sink waits for its reader, so the sink gets a checked copy.
std::string_view Narrator::steady_text(const Passage& lines) {
  if (!lines.block->mapping) return lines.text;
  const bool copied = lines.text.size() <= largest_copy;
  if (copied) scratch_ = lines.text;
  lines.block->verify();
  return copied ? scratch_ : lines.text;
}

}  // namespace bsgrep::search
