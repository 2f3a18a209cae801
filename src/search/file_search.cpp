#include "search/file_search.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "input/decode/oddity.hpp"

namespace bsgrep::search {
namespace {

using Clock = std::chrono::steady_clock;

/// After this much text beyond ASCII, an input has shown its encoding and is checked no further.
constexpr std::uint64_t proof_of_utf8 = std::uint64_t{16} << 20;

constexpr std::uint64_t window_start(std::uint64_t offset) {
  return offset / input::gnu_window * input::gnu_window;
}

AtNul at_first_nul(const Plan& plan) {
  const Settings& settings = plan.settings;
  if (settings.binary_files == BinaryFiles::text || settings.input.terminator == '\0') {
    return AtNul::go_on;
  }
  const bool ends_output = plan.needs.lines() || settings.binary_files != BinaryFiles::binary;
  return ends_output ? AtNul::give_up : AtNul::end_line;
}

bool is_standard_input(const input::Entry& entry) {
  return entry.kind == input::Entry::Kind::standard_input;
}

}  // namespace

Notice notice_of(const input::Entry& entry, Notice::Kind kind, std::string reason) {
  return {kind, entry.path, is_standard_input(entry), std::move(reason)};
}

FileSearch::FileSearch(const Plan& plan, const input::Entry& entry, Worker& worker,
                       const Audience& audience)
    : plan_(plan),
      settings_(plan.settings),
      entry_(entry),
      worker_(worker),
      audience_(audience),
      source_(entry, settings_.input, worker.buffers),
      narrator_(settings_, plan.needs, audience.sink, worker.scratch),
      at_nul_(at_first_nul(plan)),
      limit_(settings_.max_count) {
  if (plan.needs.detail < Detail::count || settings_.quit_when_found) {
    limit_ = std::min<std::uint64_t>(limit_, 1);
  }
}

bool FileSearch::feeds_on_itself() const {
  return plan_.needs.lines() && limit_ > 1 && settings_.output_file &&
         source_.is(*settings_.output_file);
}

void FileSearch::begin() {
  if (plan_.needs.timing) began_ = Clock::now();
  audience_.sink.begin_file({.path = entry_.path,
                             .standard_input = is_standard_input(entry_),
                             .named = entry_.named,
                             .size = plan_.needs.file_size ? source_.size() : std::nullopt});
}

Verdict FileSearch::step(std::optional<input::Block> block) {
  if (!block) return Verdict::stop;
  block->load(worker_.buffers);
  ScannedBlock next{.block = std::move(*block), .findings = std::move(worker_.findings)};
  const Verdict verdict = take(next, worker_);
  worker_.findings = std::move(next.findings);
  return source_.finished() ? Verdict::stop : verdict;
}

void FileSearch::prepare(ScannedBlock& next, Worker& worker) const {
  const Task task = task_for(limit_);
  next.task.reset();
  next.block.load(worker.buffers);
  try {
    worker.scanner.scan(next.block.text, task, next.findings);
    next.task = task;
  } catch (const std::exception&) {
    // The search may never get this far. If it does, the scan is repeated in its turn.
    return;
  }
}

Verdict FileSearch::take(ScannedBlock& next, Worker& worker) {
  const input::Block& block = next.block;
  if (read_until_ == 0) meet_first_block(block);
  lines_ += block.offset - read_until_;  // Each byte of a hole that was skipped is a line.
  read_until_ = block.offset + block.text.size();

  const std::size_t text_end = binary_ ? 0 : take_text(next, worker);
  if (binary_) take_binary(next, text_end, worker);
  if (settings_.locate_nul_in_text && !summary_.first_nul) {
    const std::size_t nul = block.text.find('\0');
    if (nul != std::string_view::npos) summary_.first_nul = block.offset + nul;
  }

  audience_.progress.bytes.fetch_add(block.text.size(), std::memory_order_relaxed);
  audience_.sink.pause();
  return satisfied() ? Verdict::stop : Verdict::go_on;
}

void FileSearch::meet_first_block(const input::Block& block) {
  if (at_nul_ == AtNul::give_up && source_.has_holes()) binary_ = true;
  if (settings_.hint_oddities && entry_.named && settings_.input.terminator == '\n') {
    if (const auto oddity = input::find_oddity(block.text)) hint_ = Notice::hint_for(*oddity);
  }
}

Task FileSearch::task_for(std::uint64_t limit) const {
  if (binary_) return {.limit = std::min<std::uint64_t>(limit, 1), .at_nul = AtNul::end_line};
  return {.limit = limit,
          .at_nul = at_nul_,
          .keep_runs = plan_.needs.lines(),
          .validate = settings_.hint_invalid_utf8 && entry_.named && !known_utf8_};
}

std::uint64_t FileSearch::lines_wanted() const { return limit_ - summary_.selected_lines; }

bool FileSearch::satisfied() const {
  if (!binary_) return lines_wanted() == 0 && !narrator_.owes_context();
  return lines_wanted() == 0 || binary_matches_ || settings_.binary_files != BinaryFiles::binary;
}

/// Scans from one offset of the block towards another, unless the prepared scan will do.
const Findings::Totals& FileSearch::scan(ScannedBlock& next, std::size_t from, std::size_t to,
                                         Worker& worker) const {
  const Task task = task_for(lines_wanted());
  const std::optional<Task> prepared = std::exchange(next.task, std::nullopt);
  const bool will_do =
      prepared && prepared->at_nul == task.at_nul &&
      (prepared->limit == task.limit || next.findings.totals.selected < task.limit);
  if (!will_do) worker.scanner.scan(next.block.text.substr(from, to - from), task, next.findings);
  next.block.verify();
  return next.findings.totals;
}

/// Takes the lines that count as text, and gives their end. As in GNU grep, those are the lines
/// that end before the window with the first NUL.
std::size_t FileSearch::take_text(ScannedBlock& next, Worker& worker) {
  const input::Block& block = next.block;
  std::optional<std::uint64_t> first_nul;
  std::size_t text_end = block.text.size();
  std::size_t at = 0;
  while (at < text_end && !satisfied()) {
    const Findings::Totals& totals = scan(next, at, text_end, worker);
    if (const std::optional<std::size_t> nul = nul_in_sight(block, at, totals)) {
      block.verify();
      first_nul = block.offset + *nul;
      const std::size_t window = std::max(window_start(*first_nul), block.offset) - block.offset;
      text_end = settings_.line_format().line_begin(block.text, window, at);
      continue;
    }
    if (plan_.needs.lines()) {
      const Passage passage{&block, block.text.substr(at, totals.end), block.offset + at,
                            lines_ + 1};
      narrator_.tell(passage, next.findings, worker.scanner.matcher());
    }
    count(totals, block.offset + at);
    throw_any_fault(next.findings);
    at += totals.end;
  }
  if (first_nul && !satisfied()) {
    summary_.first_nul = first_nul;
    binary_ = true;
  }
  return at;
}

/// A NUL that the scan met, or else one in the rest of its last window if that could matter.
std::optional<std::size_t> FileSearch::nul_in_sight(const input::Block& block, std::size_t from,
                                                    const Findings::Totals& totals) const {
  if (at_nul_ != AtNul::give_up) return std::nullopt;
  if (totals.first_nul) return from + *totals.first_nul;
  if (totals.end == 0 || (totals.selected == 0 && !narrator_.owes_context())) return std::nullopt;

  const std::size_t at = from + totals.end;
  const std::size_t end = window_start(block.offset + at - 1) + input::gnu_window - block.offset;
  const std::size_t nul = block.text.substr(0, end).find('\0', at);
  return nul == std::string_view::npos ? std::nullopt : std::optional(nul);
}

/// Nothing more is shown, so all that matters is whether one more line is selected.
void FileSearch::take_binary(ScannedBlock& next, std::size_t from, Worker& worker) {
  if (settings_.binary_files == BinaryFiles::without_match) {
    summary_.selected_lines = summary_.matches = 0;
    return;
  }
  if (satisfied() || from == next.block.text.size()) return;
  const Findings::Totals& totals = scan(next, from, next.block.text.size(), worker);
  count(totals, next.block.offset + from);
  throw_any_fault(next.findings);
  binary_matches_ = totals.selected > 0;
}

void FileSearch::count(const Findings::Totals& totals, std::uint64_t offset) {
  lines_ += totals.lines;
  summary_.selected_lines += totals.selected;
  summary_.matches += totals.matches;
  summary_.bytes_searched = offset + totals.end;
  if (totals.selected > 0) selected_until_ = offset + totals.end;
  if (totals.first_nul && !summary_.first_nul) summary_.first_nul = offset + *totals.first_nul;
  if (totals.has_invalid_utf8 && !hint_ && !known_utf8_) hint_ = Notice::Kind::invalid_utf8;
  if (totals.has_non_ascii) non_ascii_text_ += totals.end;
  if (non_ascii_text_ >= proof_of_utf8) known_utf8_ = true;
}

void FileSearch::throw_any_fault(const Findings& findings) const {
  if (!findings.fault) return;
  const std::string& name =
      is_standard_input(entry_) ? settings_.standard_input_label : entry_.path;
  throw std::runtime_error(name + ": " + *findings.fault);
}

void FileSearch::leave_input() {
  if (!is_standard_input(entry_)) return;
  const bool quits = settings_.quit_when_found && summary_.selected_lines > 0;
  if (quits || plan_.needs.detail == Detail::presence) {
    source_.leave_at(read_until_);
  } else if (summary_.selected_lines == settings_.max_count) {
    source_.leave_at(selected_until_);
  } else {
    source_.leave_at_end();
  }
}

bool FileSearch::end() {
  if (plan_.needs.timing) summary_.elapsed = Clock::now() - began_;
  audience_.sink.end_file(summary_);
  audience_.sink.pause();
  audience_.progress.files.fetch_add(1, std::memory_order_relaxed);

  const bool hid_lines = binary_matches_ || narrator_.withheld_lines();
  if (hid_lines && settings_.binary_files == BinaryFiles::binary) {
    notify(Notice::Kind::binary_file_matches);
  }
  if (hint_ && !(hint_ == Notice::Kind::invalid_utf8 && summary_.first_nul)) notify(*hint_);
  return summary_.selected_lines > 0;
}

void FileSearch::notify(Notice::Kind kind) const { audience_.notify(notice_of(entry_, kind)); }

}  // namespace bsgrep::search
