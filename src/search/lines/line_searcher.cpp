#include "search/lines/line_searcher.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "simd/bytes.hpp"

namespace bsgrep::search {
namespace {

bool has_early_nul(std::string_view text) {
  constexpr std::size_t early = 256;
  return text.substr(0, early).find('\0') != std::string_view::npos;
}

/// A loop of a fixed length, which compilers turn into vector code.
void replace_nuls(std::string& text, char terminator) {
  constexpr std::size_t stride = 32;
  const std::size_t size = text.size();
  text.resize((size + stride - 1) / stride * stride);
  for (char *bytes = text.data(), *end = bytes + text.size(); bytes != end; bytes += stride) {
    for (std::size_t i = 0; i < stride; ++i) bytes[i] = bytes[i] == '\0' ? terminator : bytes[i];
  }
  text.resize(size);
}

}  // namespace

LineSearcher::LineSearcher(const Plan& plan)
    : matcher_(plan.pattern.matcher()),
      format_(plan.settings.line_format()),
      invert_(plan.settings.invert),
      needs_(plan.needs),
      query_(plan.match_query()),
      slice_size_(plan.settings.slice_size),
      budget_(plan.job_budget) {}

void LineSearcher::search(std::string_view text, const Task& task, Findings& findings) {
  task_ = task;
  findings_ = &findings;
  findings.clear();
  const Findings::Totals& totals = findings.totals;
  for (std::size_t slice_size = slice_size_; totals.end < text.size();) {
    if (auto fault = try_slice(format_.first_lines(text.substr(totals.end), slice_size))) {
      // The lines before the one at fault still count, so they are taken again one by one.
      if (std::exchange(slice_size, 0) != 0) continue;
      findings.fault = std::move(fault);
      return;
    }
    if (totals.first_nul && task.at_nul == AtNul::give_up) return;
    if (totals.selected > 0 && totals.selected == task.limit) return;
    if (findings.bytes() > budget_) return;
  }
}

std::optional<std::size_t> LineSearcher::past_first_unselected(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view slice = format_.first_lines(text.substr(at), slice_size_);
    hits_.clear();
    matcher_->find_lines(slice, hits_);
    auto hit = hits_.begin();
    for (std::size_t end = 0; end < slice.size();) {
      const bool matches = hit != hits_.end() && *hit == format_.line_end(slice, end);
      end = format_.next_line(slice, end);
      if (matches == invert_) return at + end;
      if (matches) ++hit;
    }
    at += slice.size();
  }
  return std::nullopt;
}

/// If the matcher gives up, this leaves the findings as they were, and tells why.
std::optional<std::string> LineSearcher::try_slice(std::string_view slice) {
  const Findings::Totals totals = findings_->totals;
  const std::size_t runs = findings_->runs.size();
  const std::size_t patterns = findings_->patterns.size();
  try {
    search_slice(slice);
    return std::nullopt;
  } catch (const std::runtime_error& error) {
    findings_->totals = totals;
    findings_->runs.resize(runs);
    findings_->patterns.resize(patterns);
    return error.what();
  }
}

void LineSearcher::search_slice(std::string_view slice) {
  Findings::Totals& totals = findings_->totals;
  // A NUL makes the matcher's work useless, so the summary goes ahead where one is likely.
  const bool is_suspect =
      task_.at_nul != AtNul::go_on && (totals.first_nul || slice.size() >= 2 * slice_size_ ||
                                       (totals.end == 0 && has_early_nul(slice)));
  const bool in_one_pass = task_.limit > 0 && !is_suspect;
  hits_.clear();
  const simd::Survey survey =
      in_one_pass ? matcher_->survey_and_find_lines(slice, format_.terminator, hits_)
                  : simd::survey(slice, format_.terminator);
  if (survey.has_nul && task_.at_nul != AtNul::go_on) {
    if (!totals.first_nul) {
      totals.first_nul = totals.end + std::min(slice.find('\0'), slice.size() - 1);
    }
    if (task_.at_nul == AtNul::end_line) search_binary(slice);
    return;
  }
  totals.has_nul |= survey.has_nul;
  totals.has_non_ascii |= survey.has_non_ascii;
  if (survey.has_non_ascii && task_.validate && !totals.has_invalid_utf8) {
    totals.has_invalid_utf8 = !simd::is_valid_utf8(slice);
  }

  if (!in_one_pass) find_hits(slice);
  select(slice, survey.terminators);
}

/// The matcher knows one terminator, so it gets a copy in which NULs have become that.
void LineSearcher::search_binary(std::string_view text) {
  Findings::Totals& totals = findings_->totals;
  const std::size_t base = totals.end;
  do {
    const std::string_view rest = text.substr(totals.end - base);
    without_nuls_ = rest.substr(0, 2 * slice_size_);
    replace_nuls(without_nuls_, format_.terminator);
    std::string_view lines = without_nuls_;
    if (lines.size() < rest.size()) lines = lines.substr(0, lines.rfind(format_.terminator) + 1);

    // A line too long to copy is searched where it is, without the NUL that ends it.
    const bool in_place = lines.empty();
    if (in_place) lines = rest.substr(0, std::max<std::size_t>(1, rest.find('\0')));
    find_hits(lines);
    select(lines, simd::count(lines, format_.terminator));
    if (in_place && totals.end - base < text.size()) ++totals.end;
  } while (totals.end - base < text.size() && totals.selected < task_.limit);
}

void LineSearcher::find_hits(std::string_view slice) {
  hits_.clear();
  if (task_.limit > 0) matcher_->find_lines(slice, hits_);
}

/// Adds the slice, whose hits have been found, to the findings: all of it, or up to the limit.
void LineSearcher::select(std::string_view slice, std::size_t terminators) {
  Findings::Totals& totals = findings_->totals;
  std::uint64_t lines = terminators + (slice.ends_with(format_.terminator) ? 0 : 1);
  std::uint64_t selected = invert_ ? lines - std::min(lines, hits_.size()) : hits_.size();
  const std::uint64_t room = task_.limit - totals.selected;
  if (room > 0 && selected >= room) {
    slice = slice.substr(0, end_of_selected(slice, room));
    lines = simd::count(slice.substr(0, slice.size() - 1), format_.terminator) + 1;
    hits_.resize(std::min(hits_.size(), invert_ ? lines - room : room));
  }
  selected = std::min(selected, room);

  if (selected > 0 && (task_.keep_runs || needs_.match_count || needs_.which != Which::none)) {
    std::vector<Run>& runs = findings_->runs;
    const std::size_t first = runs.size();
    add_runs(slice, lines);
    if (!invert_ && (needs_.match_spans || needs_.match_count)) {
      add_matches(slice, std::span(runs).subspan(first));
    }
    if (!invert_ && needs_.which == Which::of_lines) {
      add_patterns(slice, std::span(runs).subspan(first));
    }
    if (!task_.keep_runs) runs.clear();
  }
  totals.end += slice.size();
  totals.lines += lines;
  totals.selected += selected;
}

/// Just past the selected line with that number, counted from 1.
std::size_t LineSearcher::end_of_selected(std::string_view slice, std::uint64_t count) const {
  if (!invert_) return std::min(hits_[count - 1] + 1, slice.size());
  std::size_t end = 0;
  for (auto hit = hits_.begin(); count > 0;) {
    end = format_.next_line(slice, end);
    if (hit != hits_.end() && *hit < end) {
      ++hit;
    } else {
      --count;
    }
  }
  return end;
}

void LineSearcher::add_runs(std::string_view slice, std::uint64_t lines) {
  const Findings::Totals& totals = findings_->totals;
  std::uint64_t lines_before = totals.lines;
  std::size_t counted = 0;
  const auto add = [&](std::size_t begin, std::size_t end) {
    if (begin == end) return;
    if (needs_.line_numbers) {
      lines_before += simd::count(slice.substr(counted, begin - counted), format_.terminator);
      counted = begin;
    }
    findings_->runs.push_back({totals.end + begin, totals.end + end, lines_before});
  };

  // Each line has patterns of its own, and so a run of its own.
  const bool joins = invert_ || needs_.which != Which::of_lines;
  if (joins && hits_.size() == (invert_ ? 0 : lines)) return add(0, slice.size());

  // Matching lines in a row are [begin, end). What lies between two such stretches does not match.
  std::size_t begin = 0;
  std::size_t end = 0;
  for (const std::size_t hit : hits_) {
    const std::size_t start = format_.line_begin(slice, hit, end);
    if (start != end || !joins) {
      invert_ ? add(end, start) : add(begin, end);
      begin = start;
    }
    end = std::min(hit + 1, slice.size());
  }
  invert_ ? add(end, slice.size()) : add(begin, end);
}

/// A matcher is quickest on many lines at once, so scattered ones are copied together.
std::string_view LineSearcher::text_of(std::string_view slice, std::span<const Run> runs) {
  const auto text_of_run = [&](const Run& run) {
    return slice.substr(run.begin - findings_->totals.end, run.end - run.begin);
  };
  if (runs.size() == 1) return text_of_run(runs.front());
  gathered_.clear();
  for (const Run& run : runs) gathered_ += text_of_run(run);
  return gathered_;
}

void LineSearcher::add_matches(std::string_view slice, std::span<Run> runs) {
  MatchStore& store = findings_->matches;
  // Only a line that is longer than a slice can have more.
  const std::size_t most = task_.keep_runs && needs_.match_spans ? 2 * slice_size_ : 0;
  const std::string_view text = text_of(slice, runs);
  Matches matches(*matcher_, text, query_);
  std::optional<std::size_t> last_begin;
  std::size_t run_begin = 0;
  for (Run& run : runs) {
    const std::size_t run_end = run_begin + run.end - run.begin;
    // Only the last run can lack a terminator, and so have an empty match at its very end.
    const std::size_t until = &run == &runs.back() ? run_end + 1 : run_end;
    run.first_match = store.size();
    std::uint64_t count = 0;
    for (const Match* match; (match = matches.peek()) != nullptr && match->begin < until;) {
      matches.pop();
      // A text that changes under us could give a match across two runs.
      if (match->end > run_end) continue;
      last_begin = match->begin;
      if (needs_.which == Which::of_matches) findings_->patterns.push_back(match->pattern);
      if (++count <= most) {
        store.add(*match, run_begin);
      } else if (!needs_.match_count && runs.size() == 1) {
        break;
      }
    }
    findings_->totals.matches += count;
    if (count > most) store.keep_first(run.first_match);
    run.last_match = count > most ? Run::too_many : store.size();
    run_begin = run_end;
  }
  // Where only counts are shown, the final empty match counts if its line has no other.
  const bool may_lack_one = query_.empties == Empties::all_but_final && !needs_.lines() &&
                            !text.ends_with(format_.terminator);
  if (may_lack_one && !(last_begin >= format_.line_begin(text, text.size()))) {
    ++findings_->totals.matches;
  }
}

void LineSearcher::add_patterns(std::string_view slice, std::span<Run> runs) {
  std::vector<match::PatternId>& patterns = findings_->patterns;
  for (Run& run : runs) {
    std::string_view line = text_of(slice, {&run, 1});
    if (line.ends_with(format_.terminator)) line.remove_suffix(1);
    run.first_pattern = static_cast<std::uint32_t>(patterns.size());
    matcher_->find_patterns(line, patterns);
    run.pattern_count = static_cast<std::uint32_t>(patterns.size()) - run.first_pattern;
  }
}

}  // namespace bsgrep::search
