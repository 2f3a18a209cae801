#include "search/lines/search_by_line.hpp"

#include <algorithm>
#include <utility>

#include "search/lines/binary_windows.hpp"

namespace bsgrep::search {
namespace {

/// After this much text beyond ASCII, an input has shown its encoding and is checked no further.
constexpr std::uint64_t proof_of_utf8 = std::uint64_t{16} << 20;

/// Whether ripgrep would map it.
bool is_plain_file(const input::Entry& entry, const input::Source& source) {
  return entry.kind == input::Entry::Kind::file && !source.may_wait() &&
         !source.form().changes_bytes() && source.form().mark.empty();
}

}  // namespace

void SearchByLine::meet_first_block(const input::Block& block) {
  if (settings_.locate_nul_in_text) nul_pass_ = NulPass::locate;
  if (binary_files_ == BinaryFiles::text) return;
  if (detection_ == BinaryDetection::by_line) {
    if (is_plain_file(entry_, feed_.source())) return watch_for_nuls(block.text);
    detection_ = BinaryDetection::by_buffer;
  }
  const bool by_window = detection_ == BinaryDetection::by_window;
  if (binary_files_ == BinaryFiles::binary && !plan_.needs.lines()) {
    at_nul_ = AtNul::end_line;
  } else if (binary_files_ == BinaryFiles::binary && plan_.needs.any_bytes && !by_window) {
    nul_pass_ = NulPass::turn_into_terminators;
  } else {
    at_nul_ = AtNul::give_up;
    binary_ = by_window && feed_.source().has_holes();
  }
}

void SearchByLine::load(BlockJob& job, Worker& worker) const {
  input::Block& block = job.block;
  block.load(worker.buffers);
  job.first_nul.reset();
  const std::size_t nul = nul_pass_ == NulPass::none ? std::string::npos : block.text.find('\0');
  if (nul == std::string::npos) return;
  job.first_nul = block.offset + nul;
  if (nul_pass_ == NulPass::locate) return;

  input::Buffer copy = worker.buffers.take(block.text.size());
  std::replace_copy(block.text.begin(), block.text.end(), copy.data(), '\0',
                    settings_.input.terminator);
  block.verify();
  block = {{copy.data(), block.text.size()}, block.offset, std::move(copy)};
}

void SearchByLine::prepare(BlockJob& job, Worker& worker) const {
  const Task task = task_for(limit_);
  job.task.reset();
  load(job, worker);
  if (settings_.stop_on_nonmatch) return;
  try {
    worker.searcher.search(job.block.text, task, job.findings);
    job.task = task;
  } catch (const std::exception&) {
    // The search may never get this far. If it does, the block is searched again in its turn.
    return;
  }
}

Verdict SearchByLine::take_block(BlockJob& job, Worker& worker) {
  lines_ += job.block.offset - read_until_;  // Each byte of a hole that was skipped is a line.
  if (!summary_.first_nul) summary_.first_nul = job.first_nul;
  const std::size_t text_end = binary_ ? 0 : take_text(job, worker);
  if (binary_) {
    take_binary(job, text_end, worker);
  } else if (!satisfied()) {
    reporter_.leave_block(job.block, lines_ + 1);
  }
  if (detection_ == BinaryDetection::by_line && summary_.first_nul) {
    summary_.bytes_searched = std::min(summary_.bytes_searched, *summary_.first_nul);
  }
  return satisfied() ? Verdict::stop : Verdict::go_on;
}

Task SearchByLine::task_for(std::uint64_t limit) const {
  if (binary_) return {.limit = std::min<std::uint64_t>(limit, 1), .at_nul = AtNul::end_line};
  return {
      .limit = limit, .at_nul = at_nul_, .keep_runs = plan_.needs.lines(), .validate = validates_};
}

std::uint64_t SearchByLine::lines_wanted() const { return limit_ - summary_.selected_lines; }

bool SearchByLine::satisfied() const {
  if (is_cut_short() || (stop_at_ && summary_.bytes_searched >= *stop_at_)) return true;
  if (binary_) return lines_wanted() == 0 || hid_selected_line_;
  return lines_wanted() == 0 && !reporter_.owes_context();
}

/// Searches from one offset of the block towards another, unless what was prepared will do.
const Findings::Totals& SearchByLine::search(BlockJob& job, std::size_t from, std::size_t to,
                                             Worker& worker) const {
  // What follows the first selected line may have to be cut short.
  const bool one_only = settings_.stop_on_nonmatch && summary_.selected_lines == 0;
  const Task task = task_for(std::min<std::uint64_t>(lines_wanted(), one_only ? 1 : unlimited));
  const std::optional<Task> prepared = std::exchange(job.task, std::nullopt);
  const bool will_do = prepared && prepared->at_nul == task.at_nul &&
                       (prepared->limit == task.limit || job.findings.totals.selected < task.limit);
  if (!will_do) worker.searcher.search(job.block.text.substr(from, to - from), task, job.findings);
  job.block.verify();
  return job.findings.totals;
}

/// Takes the lines that count as text, and gives their end. Those are the lines that end before the
/// window with the first NUL.
std::size_t SearchByLine::take_text(BlockJob& job, Worker& worker) {
  const input::Block& block = job.block;
  const match::LineFormat format = settings_.line_format();
  std::optional<std::uint64_t> first_nul;
  std::size_t text_end = block.text.size();
  std::size_t at = 0;
  while (at < text_end && !satisfied()) {
    if (settings_.stop_on_nonmatch && summary_.selected_lines > 0 && !stop_at_) {
      if (const auto end = worker.searcher.past_first_unselected(block.text.substr(at))) {
        stop_at_ = block.offset + at + *end;
        text_end = std::min(text_end, at + *end);
      }
    }
    const Findings::Totals& totals = search(job, at, text_end, worker);
    if (const std::optional<std::size_t> nul =
            first_nul ? std::nullopt : nul_in_sight(block, at, totals)) {
      block.verify();
      first_nul = block.offset + *nul;
      text_end =
          format.line_begin(block.text, window_at(block, *nul, detection_, format).begin, at);
      continue;
    }
    if (plan_.needs.lines()) {
      report({&block, block.text.substr(at, totals.end), block.offset + at, lines_ + 1},
             job.findings, worker.searcher.matcher());
    }
    count(job.findings, block.offset + at);
    at += totals.end;
  }
  if (first_nul && !satisfied()) {
    summary_.first_nul = first_nul;
    binary_ = true;
  }
  return at;
}

/// A NUL that the search met, or else one in the rest of its last window if that could matter.
std::optional<std::size_t> SearchByLine::nul_in_sight(const input::Block& block, std::size_t from,
                                                      const Findings::Totals& totals) const {
  if (at_nul_ != AtNul::give_up) return std::nullopt;
  if (totals.first_nul) return from + *totals.first_nul;
  const std::size_t at = from + totals.end;
  if (totals.end == 0 || at == block.text.size()) return std::nullopt;
  if (totals.selected == 0 && !reporter_.owes_context()) return std::nullopt;

  const std::size_t end = window_at(block, at - 1, detection_, settings_.line_format()).end;
  const std::size_t nul = block.text.substr(0, end).find('\0', at);
  return nul == std::string_view::npos ? std::nullopt : std::optional(nul);
}

/// Nothing more is shown, so all that matters is whether one more line is selected.
void SearchByLine::take_binary(BlockJob& job, std::size_t from, Worker& worker) {
  summary_.abandoned = binary_files_ != BinaryFiles::binary;
  if (satisfied() || from == job.block.text.size()) return;
  hid_selected_line_ = search(job, from, job.block.text.size(), worker).selected > 0;
  count(job.findings, job.block.offset + from);
}

void SearchByLine::count(const Findings& findings, std::uint64_t offset) {
  const Findings::Totals& totals = findings.totals;
  lines_ += totals.lines;
  summary_.selected_lines += totals.selected;
  summary_.matches += totals.matches;
  summary_.bytes_searched = offset + totals.end;
  count_patterns(findings);
  if (totals.selected > 0) selected_until_ = offset + totals.end;
  if (lines_wanted() == 0) reporter_.reach_limit();
  if (totals.first_nul && !summary_.first_nul) summary_.first_nul = offset + *totals.first_nul;

  if (validates_) {
    has_invalid_utf8_ = totals.has_invalid_utf8;
    if (totals.has_non_ascii) non_ascii_text_ += totals.end;
    const bool is_moot = totals.selected > 0 && settings_.utf8_hint == Utf8Hint::if_nothing_found;
    validates_ = !has_invalid_utf8_ && !is_moot && non_ascii_text_ < proof_of_utf8;
  }
  if (findings.fault) throw_fault(*findings.fault);
}

}  // namespace bsgrep::search
