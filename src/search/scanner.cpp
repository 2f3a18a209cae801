#include "search/scanner.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "simd/bytes.hpp"

namespace bsgrep::search {
namespace {

std::size_t bytes_held(const Findings& findings) {
  return findings.runs.size() * sizeof(Run) + findings.spans.size() * sizeof(match::Span);
}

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

Scanner::Scanner(const match::Pattern& pattern, const Settings& settings, const Needs& needs,
                 std::size_t budget)
    : matcher_(pattern.matcher()),
      format_(settings.line_format()),
      invert_(settings.invert),
      needs_(needs),
      slice_size_(settings.slice_size),
      budget_(budget) {}

void Scanner::scan(std::string_view text, const Task& task, Findings& findings) {
  task_ = task;
  findings_ = &findings;
  findings.runs.clear();
  findings.spans.clear();
  findings.fault.reset();
  Findings::Totals& totals = findings.totals = {};
  for (std::size_t slice_size = slice_size_; totals.end < text.size();) {
    if (auto fault = try_slice(format_.first_lines(text.substr(totals.end), slice_size))) {
      // The lines before the one at fault still count, so they are taken again one by one.
      if (std::exchange(slice_size, 0) != 0) continue;
      findings.fault = std::move(fault);
      return;
    }
    if (totals.first_nul && task.at_nul == AtNul::give_up) return;
    if (totals.selected > 0 && totals.selected == task.limit) return;
    if (bytes_held(findings) > budget_) return;
  }
}

/// If the matcher gives up, this leaves the findings as they were, and tells why.
std::optional<std::string> Scanner::try_slice(std::string_view slice) {
  const Findings::Totals totals = findings_->totals;
  const std::size_t runs = findings_->runs.size();
  try {
    scan_slice(slice);
    return std::nullopt;
  } catch (const std::runtime_error& error) {
    findings_->totals = totals;
    findings_->runs.resize(runs);
    return error.what();
  }
}

void Scanner::scan_slice(std::string_view slice) {
  Findings::Totals& totals = findings_->totals;
  // A NUL makes the matcher's work useless, so the survey goes ahead where one is likely.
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
    if (task_.at_nul == AtNul::end_line) scan_binary(slice);
    return;
  }
  totals.has_non_ascii |= survey.has_non_ascii;
  if (survey.has_non_ascii && task_.validate && !totals.has_invalid_utf8) {
    totals.has_invalid_utf8 = !simd::is_valid_utf8(slice);
  }

  if (!in_one_pass) find_hits(slice);
  select(slice, survey.terminators);
}

/// The matcher knows one terminator, so it gets a copy in which NULs have become that.
void Scanner::scan_binary(std::string_view text) {
  Findings::Totals& totals = findings_->totals;
  const std::size_t base = totals.end;
  do {
    const std::string_view rest = text.substr(totals.end - base);
    without_nuls_ = rest.substr(0, 2 * slice_size_);
    replace_nuls(without_nuls_, format_.terminator);
    std::string_view lines = without_nuls_;
    if (lines.size() < rest.size()) lines = lines.substr(0, lines.rfind(format_.terminator) + 1);

    // A line too long to copy is scanned where it is, without the NUL that ends it.
    const bool in_place = lines.empty();
    if (in_place) lines = rest.substr(0, std::max<std::size_t>(1, rest.find('\0')));
    find_hits(lines);
    select(lines, simd::count(lines, format_.terminator));
    if (in_place && totals.end - base < text.size()) ++totals.end;
  } while (totals.end - base < text.size() && totals.selected < task_.limit);
}

void Scanner::find_hits(std::string_view slice) {
  hits_.clear();
  if (task_.limit > 0) matcher_->find_lines(slice, hits_);
}

/// Adds the slice, whose hits have been found, to the findings: all of it, or up to the limit.
void Scanner::select(std::string_view slice, std::size_t terminators) {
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

  if (selected > 0 && (task_.keep_runs || needs_.match_count)) {
    std::vector<Run>& runs = findings_->runs;
    const std::size_t first = runs.size();
    add_runs(slice, lines);
    if (!invert_ && (needs_.match_spans || needs_.match_count)) {
      add_matches(slice, std::span(runs).subspan(first));
    }
    if (!task_.keep_runs) runs.clear();
  }
  totals.end += slice.size();
  totals.lines += lines;
  totals.selected += selected;
}

/// Just past the selected line with that number, counted from 1.
std::size_t Scanner::end_of_selected(std::string_view slice, std::uint64_t count) const {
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

void Scanner::add_runs(std::string_view slice, std::uint64_t lines) {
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

  if (hits_.size() == (invert_ ? 0 : lines)) return add(0, slice.size());

  // Matching lines in a row are [begin, end). What lies between two such stretches does not match.
  std::size_t begin = 0;
  std::size_t end = 0;
  for (const std::size_t hit : hits_) {
    const std::size_t start = format_.line_begin(slice, hit, end);
    if (start != end) {
      invert_ ? add(end, start) : add(begin, end);
      begin = start;
    }
    end = std::min(hit + 1, slice.size());
  }
  invert_ ? add(end, slice.size()) : add(begin, end);
}

/// A matcher is quickest on many lines at once, so scattered ones are copied together.
std::string_view Scanner::text_of(std::string_view slice, std::span<const Run> runs) {
  const auto text_of_run = [&](const Run& run) {
    return slice.substr(run.begin - findings_->totals.end, run.end - run.begin);
  };
  if (runs.size() == 1) return text_of_run(runs.front());
  gathered_.clear();
  for (const Run& run : runs) gathered_ += text_of_run(run);
  return gathered_;
}

void Scanner::add_matches(std::string_view slice, std::span<Run> runs) {
  std::vector<match::Span>& spans = findings_->spans;
  // Only a line that is longer than a slice can have more.
  const std::size_t most = task_.keep_runs && needs_.match_spans ? 2 * slice_size_ : 0;
  matcher_->start_matches(text_of(slice, runs), match::EmptyMatches::skipped);
  std::optional<match::Span> span = matcher_->next_match();
  std::size_t run_begin = 0;
  for (Run& run : runs) {
    const std::size_t run_end = run_begin + run.end - run.begin;
    const std::size_t first = spans.size();
    std::uint64_t count = 0;
    // A text that changes under us could give a match across two runs.
    for (; span && span->end <= run_end; span = matcher_->next_match()) {
      if (span->begin < run_begin) continue;
      if (++count <= most) {
        spans.push_back({span->begin - run_begin, span->end - run_begin});
      } else if (!needs_.match_count && runs.size() == 1) {
        break;
      }
    }
    findings_->totals.matches += count;
    if (count > most) spans.resize(first);
    run.first_span = static_cast<std::uint32_t>(first);
    run.span_count = count > most ? Run::too_many : static_cast<std::uint32_t>(count);
    run_begin = run_end;
  }
}

}  // namespace bsgrep::search
