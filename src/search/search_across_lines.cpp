#include "search/search_across_lines.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "simd/bytes.hpp"

namespace bsgrep::search {
namespace {

constexpr std::size_t smallest_page = 4096;

void fetch_pages(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); at += smallest_page) {
    [[maybe_unused]] const char byte = static_cast<const volatile char&>(text[at]);
  }
}

std::uint64_t count_lines(std::string_view text, char terminator) {
  return text.empty() ? 0 : simd::count(text.substr(0, text.size() - 1), terminator) + 1;
}

}  // namespace

void SearchAcrossLines::meet_first_block(const input::Block& block) {
  text_ = feed_.whole().text;
  summary_.across_lines = true;
  if (binary_files_ != BinaryFiles::text) watch_for_nuls(text_);
  reached_limit_ = limit_ == 0 || summary_.abandoned;

  // An empty match selects its line even where it is not shown.
  query_ = {Empties::all, settings_.invert ? nullptr : plan_.match_query().replacement};
  if (plan_.capacity.threads > 1 && block.text.size() < text_.size()) {
    overlap_ = plan_.pattern.most_line_breaks();
  }
  if (!overlap_ && !reached_limit_) walk_.emplace(worker_.spare_matcher(), text_, query_);
}

/// The block, and all the lines after it that one of its matches could touch or look at.
std::string_view SearchAcrossLines::with_overlap(const input::Block& block) const {
  std::size_t end = block.offset + block.text.size();
  for (std::size_t line = 0; line < *overlap_ && end < text_.size(); ++line) {
    end = format_.next_line(text_, end);
  }
  return text_.substr(block.offset, end - block.offset);
}

/// The matches of a block begin before this offset. The last block also owns the very end.
std::size_t SearchAcrossLines::end_of_starts(const input::Block& block) const {
  const std::size_t end = block.offset + block.text.size();
  return end == text_.size() ? end + 1 : end;
}

std::size_t SearchAcrossLines::past_last_line(match::Span match) const {
  return format_.next_line(text_, match.end > match.begin ? match.end - 1 : match.end);
}

void SearchAcrossLines::prepare(BlockJob& job, Worker& worker) const {
  const input::Block& block = job.block;
  job.task.reset();
  if (!overlap_) return fetch_pages(block.text);
  job.findings.clear();
  try {
    const std::string_view text = with_overlap(block);
    Matches matches(worker.searcher.matcher(), text, query_, end_of_starts(block) - block.offset);
    while (const Match* const match = matches.next()) {
      job.findings.matches.add(*match);
      if (job.findings.bytes() > plan_.job_budget) return;
      if (!settings_.invert) continue;
      const std::size_t next =
          past_last_line({block.offset + match->begin, block.offset + match->end}) - block.offset;
      if (next >= block.text.size()) break;
      matches.resume_at(next);
    }
    job.task.emplace();
  } catch (const std::exception&) {
    // The search may never get this far. If it does, the block is searched again in its turn.
    return;
  }
}

Verdict SearchAcrossLines::take_block(BlockJob& job, Worker& worker) {
  const std::size_t end = job.block.offset + job.block.text.size();
  if (!reached_limit_) {
    take_matches_of(job, worker);
    if (settings_.invert) select_lines_until(end);
    if (open_run_ && (open_run_->end < end || end == text_.size() || reached_limit_)) close_run();
    feed_.whole().verify();
    if (reached_limit_) {
      report_until(selected_until_, worker);
      reporter_.reach_limit();
    }
  }
  const auto satisfied = [this] {
    return is_cut_short() || (reached_limit_ && !reporter_.owes_context());
  };
  if (!satisfied()) report_until(open_run_ ? open_run_->begin : end, worker);
  if (summary_.first_nul) summary_.bytes_searched = std::min(reported_, *summary_.first_nul);
  return satisfied() ? Verdict::stop : Verdict::go_on;
}

void SearchAcrossLines::take_matches_of(BlockJob& job, Worker& worker) {
  const input::Block& block = job.block;
  const std::size_t until = end_of_starts(block);
  const bool prepared = std::exchange(job.task, std::nullopt).has_value();
  try {
    if (walk_) return take_matches(*walk_, 0, until);
    if (prepared && resume_at_ <= block.offset) {
      Matches matches(job.findings.matches, 0, job.findings.matches.size());
      take_matches(matches, block.offset, until);
    } else if (resume_at_ < until) {
      Matches matches(worker.searcher.matcher(), with_overlap(block), query_);
      if (resume_at_ > block.offset) matches.resume_at(resume_at_ - block.offset);
      take_matches(matches, block.offset, until);
    }
  } catch (const std::runtime_error& error) {
    throw_fault(error.what());
  }
}

/// Takes the matches that begin before `until`, from a walk whose offsets count from `origin`.
void SearchAcrossLines::take_matches(Matches& matches, std::size_t origin, std::size_t until) {
  while (!reached_limit_ && !(settings_.invert && resume_at_ == text_.size())) {
    const Match* const next = matches.peek();
    if (next == nullptr || origin + next->begin >= until) return;
    Match match = *next;
    match.begin += origin;
    match.end += origin;
    matches.pop();
    // A walk that starts at the end of a match does not know to skip an empty one there.
    const bool is_echo = match.begin == match.end && match.begin == last_match_end_;
    if (is_echo) continue;
    last_match_end_ = match.end;
    if (!settings_.invert) {
      select_lines_of(match);
      resume_at_ = match.end;
      continue;
    }
    // As in ripgrep, a line is spent once one match has touched it.
    select_lines_until(format_.line_begin(text_, match.begin, resume_at_));
    resume_at_ = past_last_line(match);
    if (resume_at_ < text_.size()) matches.resume_at(resume_at_ - origin);
  }
}

/// A match counts towards the limit unless all its lines are selected already.
void SearchAcrossLines::select_lines_of(const Match& match) {
  const std::size_t covered = open_run_ ? open_run_->end : reported_;
  const bool is_covered = open_run_ && match.begin < covered && match.end <= covered;
  const bool opens_run = !open_run_ || format_.line_begin(text_, match.begin, covered) > covered;
  if (const std::size_t end = is_covered ? covered : past_last_line(match); end > covered) {
    if (taken_ == limit_) {
      reached_limit_ = true;
      return;
    }
    ++taken_;
    if (opens_run) {
      if (open_run_) close_run();
      open_run_ = {.begin = format_.line_begin(text_, match.begin, covered),
                   .first_match = findings_.matches.size()};
    }
    open_run_->end = end;
  }
  const Needs& needs = plan_.needs;
  if (needs.detail < Detail::count) reached_limit_ = true;

  const bool is_final = match.begin == text_.size();
  const bool counts = match.begin < match.end || needs.empties == Empties::all ||
                      (needs.empties == Empties::all_but_final && !is_final) ||
                      (opens_run && !needs.lines());
  if (!counts || !open_run_) return;
  ++summary_.matches;
  if (needs.match_spans) findings_.matches.add(match, open_run_->begin);
  if (needs.which != Which::none) open_patterns_.push_back(match.pattern);
}

/// For an inverted search: selects the undecided lines before `end`, as far as the limit allows.
void SearchAcrossLines::select_lines_until(std::size_t end) {
  if (end <= resume_at_ || reached_limit_) return;
  Passage rest{.text = text_.substr(resume_at_, end - resume_at_)};
  const Passage lines = rest.take_front(limit_ - taken_, format_);
  taken_ += rest.number;
  reached_limit_ = taken_ == limit_;
  open_run_ = {.begin = resume_at_, .end = resume_at_ + lines.text.size()};
  close_run();
  resume_at_ = end;
}

void SearchAcrossLines::close_run() {
  Run run = *std::exchange(open_run_, std::nullopt);
  summary_.selected_lines +=
      count_lines(text_.substr(run.begin, run.end - run.begin), format_.terminator);
  selected_until_ = run.end;
  if (taken_ == limit_) reached_limit_ = true;

  std::vector<match::PatternId>& patterns = open_patterns_;
  if (plan_.needs.lines()) {
    std::sort(patterns.begin(), patterns.end());
    patterns.erase(std::unique(patterns.begin(), patterns.end()), patterns.end());
  }
  run.first_pattern = static_cast<std::uint32_t>(findings_.patterns.size());
  run.pattern_count = static_cast<std::uint32_t>(patterns.size());
  findings_.patterns.insert(findings_.patterns.end(), patterns.begin(), patterns.end());
  patterns.clear();

  run.begin -= reported_;
  run.end -= reported_;
  run.last_match = findings_.matches.size();
  findings_.runs.push_back(run);
}

/// Reports all that lies before `end`, which is not inside a run.
void SearchAcrossLines::report_until(std::size_t end, Worker& worker) {
  if (end <= reported_) return;
  const std::string_view text = text_.substr(reported_, end - reported_);
  if (plan_.needs.lines()) {
    findings_.totals = {.has_nul = true};
    if (plan_.needs.line_numbers || settings_.before_context > 0) {
      std::size_t counted = 0;
      for (Run& run : findings_.runs) {
        findings_.totals.lines +=
            simd::count(text.substr(counted, run.begin - counted), format_.terminator);
        run.lines_before = findings_.totals.lines;
        counted = run.begin;
      }
      findings_.totals.lines += count_lines(text.substr(counted), format_.terminator);
    }
    report({&feed_.whole(), text, reported_, lines_ + 1}, findings_, worker.searcher.matcher());
    lines_ += findings_.totals.lines;
  }
  count_patterns(findings_);
  findings_.matches.drop_first(open_run_ ? std::exchange(open_run_->first_match, 0)
                                         : findings_.matches.size());
  findings_.runs.clear();
  findings_.patterns.clear();
  summary_.bytes_searched = reported_ = end;
}

}  // namespace bsgrep::search
