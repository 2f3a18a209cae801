#include "search/report/line_reporter.hpp"

#include <algorithm>
#include <utility>

#include "simd/bytes.hpp"

namespace bsgrep::search {
namespace {

/// Only a very long line makes a larger passage. It is shown from where it is mapped.
constexpr std::size_t largest_copy = std::size_t{16} << 20;

}  // namespace

LineReporter::LineReporter(const Plan& plan, std::string_view name, Sink& sink,
                           std::string& scratch)
    : plan_(plan),
      settings_(plan.settings),
      needs_(plan.needs),
      sink_(sink),
      scratch_(scratch),
      format_(settings_.line_format()),
      history_(settings_.before_context, format_),
      owed_(settings_.passthru ? unlimited : 0) {
  if (settings_.show_function && !settings_.passthru) headings_.emplace(name, format_);
}

void LineReporter::tell(const Passage& passage, const Findings& findings, match::Matcher& matcher) {
  passage_ = passage;
  findings_ = &findings;
  matcher_ = &matcher;
  may_be_invalid_ |= findings.totals.has_non_ascii && settings_.binary_files != BinaryFiles::text;
  may_hold_nul_ |= findings.totals.has_nul;

  for (const Run& run : findings.runs) {
    Passage lines = passage.part(run.begin, run.end, passage.number + run.lines_before);
    if (run.last_match != Run::too_many && !is_suspect(lines, Role::selected, &run)) {
      show_selected(lines, &run);
      continue;
    }
    while (!lines.text.empty()) show_selected(lines.take_front(1, format_), nullptr);
  }
  show_context_after(passage.end());
  if (settings_.before_context > 0 && !muted_) {
    history_.add(unshown(passage.end()), passage.number + findings.totals.lines);
  }
}

void LineReporter::leave_block(input::Block& block, std::uint64_t next_number) {
  if (headings_) headings_->pass(std::move(block), next_number);
}

void LineReporter::add_lines_past_limit(FileSummary& summary) const {
  summary.selected_lines += lines_past_limit_;
  summary.matches += matches_past_limit_;
}

/// The lines of the present passage that lie between the last one shown and `end`.
Passage LineReporter::unshown(std::uint64_t end) const {
  const std::uint64_t begin = std::max(shown_until_.value_or(0), passage_.offset);
  const std::uint64_t number = begin == passage_.offset ? passage_.number : next_number_;
  return passage_.part(begin - passage_.offset, end - passage_.offset, number);
}

/// Without a run there is just one line, which has yet to be checked.
void LineReporter::show_selected(const Passage& lines, const Run* run) {
  show_context_after(lines.offset);
  if (muted_) return;
  // In an inverted search, GNU grep starts no group after a withheld line, but for an unended one.
  const bool continues = settings_.invert && selected_until_ == lines.offset &&
                         lines.text.find(format_.terminator) != std::string_view::npos;
  if (!continues) show_context_before(lines);
  selected_until_ = lines.end();
  owed_ = settings_.after_context;
  if (run != nullptr) {
    show(lines, Role::selected, run);
  } else if (!show_if_valid(lines, Role::selected)) {
    // GNU grep goes on from the last line shown, or the first of the file, however far back it is.
    if (owed_ > 0 && !shown_until_) shown_until_ = 0;
    owed_ = 0;
  }
}

/// As in git grep, a heading is a group of its own unless it touches the context or lies in it.
void LineReporter::show_context_before(const Passage& selected) {
  const std::uint64_t wanted = settings_.before_context;
  if (wanted == 0 && !headings_) return begin_group_at(selected.offset);
  const Passage near = unshown(selected.offset).back(wanted, selected.number, format_);
  const std::vector<Passage> far =
      history_.last(wanted - (selected.number - near.number), shown_until_.value_or(0));
  const std::uint64_t first = (far.empty() ? near : far.front()).offset;

  const std::optional<Passage> heading = heading_to_show(selected);
  if (heading && heading->offset < first) {
    begin_group_at(heading->offset);
    show_valid(*heading, Role::heading);
  }
  begin_group_at(first);
  const auto show_context = [&](Passage lines) {
    if (heading && heading->offset >= lines.offset && heading->offset < lines.end()) {
      show_valid(lines.part(0, heading->offset - lines.offset, lines.number), Role::context);
      show_valid(*heading, Role::heading);
      lines = lines.part(heading->end() - lines.offset, lines.text.size(), heading->number + 1);
    }
    show_valid(lines, Role::context);
  };
  for (const Passage& lines : far) show_context(lines);
  show_context(near);
}

std::optional<Passage> LineReporter::heading_to_show(const Passage& selected) {
  const Heading* const heading =
      headings_ ? headings_->heading_of(*selected.block, selected.offset) : nullptr;
  if (heading == nullptr || heading->offset < shown_until_ || heading->offset >= selected.offset) {
    return std::nullopt;
  }
  return Passage{nullptr, heading->text, heading->offset, heading->number};
}

void LineReporter::begin_group_at(std::uint64_t offset) {
  if (shown_until_ != offset && !muted_) sink_.begin_group();
}

/// A line that is withheld ends the context.
void LineReporter::show_context_after(std::uint64_t end) {
  if (!owes_context()) return;
  Passage rest = unshown(end);
  Passage lines = rest.take_front(owed_, format_);
  owed_ -= rest.number - lines.number;
  if (past_limit_ && !settings_.passthru) {
    while (!lines.text.empty()) show_past_limit(lines.take_front(1, format_));
  }
  if (!is_suspect(lines, Role::context)) return show(lines, Role::context);
  while (!lines.text.empty()) {
    if (!show_if_valid(lines.take_front(1, format_), Role::context)) {
      owed_ = 0;
      return;
    }
  }
}

void LineReporter::show_past_limit(const Passage& line) {
  const bool matches = Matches(*matcher_, line.text, {Empties::all}).peek() != nullptr;
  if (matches == settings_.invert) return show(line, Role::context);
  ++lines_past_limit_;
  for (Matches all(*matcher_, line.text, {needs_.empties}); all.next() != nullptr;) {
    ++matches_past_limit_;
  }
  show(line, Role::selected);
}

void LineReporter::show_valid(Passage lines, Role role) {
  if (!is_suspect(lines, role)) return show(lines, role);
  while (!lines.text.empty()) show_if_valid(lines.take_front(1, format_), role);
}

/// Where only matches are shown, only they need be valid. The first that is not ends the line,
/// which then does not count as shown.
bool LineReporter::show_if_valid(const Passage& line, Role role) {
  const std::optional<std::size_t> invalid =
      is_suspect(line, role) ? first_invalid(line, role) : std::nullopt;
  if (!invalid) {
    show(line, role);
    return true;
  }
  withheld_ = true;
  if (*invalid > 0) send(line, role, nullptr, *invalid);
  return false;
}

/// Where the first thing to be shown of a suspect line begins that is not valid.
std::optional<std::size_t> LineReporter::first_invalid(const Passage& line, Role role) {
  if (needs_.detail == Detail::lines) return 0;
  if (!holds_matches(role)) return std::nullopt;
  Matches matches(*matcher_, line.text, {});
  while (const Match* const match = matches.next()) {
    if (!is_valid(line.text.substr(match->begin, match->end - match->begin))) return match->begin;
  }
  return std::nullopt;
}

void LineReporter::show(const Passage& lines, Role role, const Run* run) {
  if (lines.text.empty() || muted_) return;
  if (may_hold_nul_ && nul_watch_ != NulWatch::off && mutes_at_nul(lines, role, run)) return;
  send(lines, role, run);
  shown_until_ = lines.end();
  if (needs_.line_numbers && settings_.after_context > 0 && role == Role::selected) {
    next_number_ = lines.number + simd::count(lines.text, format_.terminator);
  }
}

/// If it does, the lines before the one with the NUL are still shown.
bool LineReporter::mutes_at_nul(const Passage& lines, Role role, const Run* run) {
  const std::size_t nul = lines.text.find('\0');
  if (nul == std::string_view::npos) return false;
  if (lines.block != nullptr) lines.block->verify();
  first_nul_ = lines.offset + nul;
  if (std::exchange(nul_watch_, NulWatch::off) == NulWatch::note) return false;
  if (!plan_.across_lines || run == nullptr) {
    show(lines.part(0, format_.line_begin(lines.text, nul), lines.number), role);
  }
  muted_ = true;
  return true;
}

/// Leaves out the matches from `until` on.
void LineReporter::send(Passage lines, Role role, const Run* run, std::size_t until) {
  lines.text = steady_text(lines);
  Lines all{lines.text, role, lines.number, lines.offset};
  const bool which = needs_.which == Which::of_lines;
  if (!holds_matches(role) || (!needs_.match_spans && !which && !plan_.across_lines)) {
    Matches none;
    sink_.lines(all, none);
  } else if (run != nullptr) {
    Matches matches(findings_->matches, run->first_match, run->last_match);
    all.joined = plan_.across_lines;
    all.replaced = settings_.replacement.has_value();
    all.patterns = findings_->patterns_of(*run);
    sink_.lines(all, matches);
  } else if (!which && !plan_.across_lines) {
    search_and_send(all, until);
  } else {
    while (!lines.text.empty()) {
      const Passage line = lines.take_front(1, format_);
      search_and_send({line.text, role, line.number, line.offset}, until);
    }
  }
}

void LineReporter::search_and_send(Lines lines, std::size_t until) {
  lines.joined = plan_.across_lines && lines.role == Role::selected;
  lines.replaced = settings_.replacement.has_value();
  if (needs_.which == Which::of_lines && !plan_.across_lines) {
    patterns_.clear();
    matcher_->find_patterns(lines.text.substr(0, format_.line_end(lines.text, 0)), patterns_);
    lines.patterns = patterns_;
  }
  Matches matches(*matcher_, lines.text, plan_.match_query(), needs_.match_spans ? until : 0);
  sink_.lines(lines, matches);
}

bool LineReporter::is_valid(std::string_view text) const {
  return expects_utf8() ? simd::is_valid_utf8(text) : settings_.text_locale.is_valid(text);
}

/// Whether something to be shown of the lines may not be valid.
bool LineReporter::is_suspect(const Passage& lines, Role role, const Run* run) const {
  if (!may_be_invalid_) return false;
  if (!is_valid(lines.text)) return true;
  if (needs_.detail != Detail::matches || !holds_matches(role) || !expects_utf8()) return false;
  if (run == nullptr) return true;
  // A stray byte in a pattern, or Perl's \C, can match half a character.
  for (std::size_t index = run->first_match; index < run->last_match; ++index) {
    const Match match = findings_->matches[index];
    if (!unicode::is_char_boundary(lines.text, match.begin) ||
        !unicode::is_char_boundary(lines.text, match.end)) {
      return true;
    }
  }
  return false;
}

bool LineReporter::expects_utf8() const {
  return settings_.text_locale.encoding() == unicode::Encoding::utf8;
}

bool LineReporter::holds_matches(Role role) const {
  return (role == Role::selected) != settings_.invert;
}

/// A mapped file may shrink while the sink waits for its reader, so the sink gets a checked copy.
std::string_view LineReporter::steady_text(const Passage& lines) {
  if (lines.block == nullptr || !lines.block->mapping) return lines.text;
  const bool copied = lines.text.size() <= largest_copy;
  if (copied) scratch_ = lines.text;
  lines.block->verify();
  return copied ? scratch_ : lines.text;
}

}  // namespace bsgrep::search
