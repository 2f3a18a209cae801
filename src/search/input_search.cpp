#include "search/input_search.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "search/lines/binary_windows.hpp"

namespace bsgrep::search {
namespace {

bool is_standard_input(const input::Entry& entry) {
  return entry.kind == input::Entry::Kind::standard_input;
}

const std::string& name_of(const input::Entry& entry, const Settings& settings) {
  return is_standard_input(entry) ? settings.input.standard_input_label : entry.path;
}

BinaryFiles binary_files_for(const input::Entry& entry, const Settings& settings) {
  if (settings.input.terminator == '\0') return BinaryFiles::text;
  const bool spared = settings.binary_files == BinaryFiles::skip_unless_named && entry.named;
  return spared ? BinaryFiles::binary : settings.binary_files;
}

}  // namespace

InputSearch::InputSearch(const Plan& plan, const input::Entry& entry, input::Source& source,
                         Worker& worker, const Audience& audience)
    : plan_(plan),
      settings_(plan.settings),
      entry_(entry),
      worker_(worker),
      feed_(source, settings_.input),
      reporter_(plan, name_of(entry, settings_), audience.sink, worker.scratch),
      binary_files_(binary_files_for(entry, settings_)),
      limit_(settings_.max_count),
      audience_(audience) {
  if (plan.needs.detail < Detail::count || settings_.quit_when_found) {
    limit_ = std::min<std::uint64_t>(limit_, 1);
  }
}

bool InputSearch::feeds_on_itself() const {
  return plan_.needs.lines() && limit_ > 1 && settings_.output_file &&
         feed_.source().is(*settings_.output_file);
}

void InputSearch::begin() {
  if (plan_.needs.timing) began_ = std::chrono::steady_clock::now();
  audience_.sink.begin_file({.path = entry_.path,
                             .standard_input = is_standard_input(entry_),
                             .named = entry_.named,
                             .size = plan_.needs.file_size ? feed_.source().size() : std::nullopt});
}

Verdict InputSearch::admit() {
  if (!plan_.holds_inputs()) return Verdict::go_on;
  feed_.hold();
  const input::Block& whole = feed_.whole();
  bool admitted = false;
  try {
    admitted = worker_.conditions.hold_for(whole.text);
  } catch (const std::runtime_error& error) {
    throw_fault(error.what());
  }
  if (admitted) return Verdict::go_on;
  whole.verify();
  feed_.source().next();  // It throws any fault that came after the text.
  summary_.bytes_searched = read_until_ = whole.text.size();
  return Verdict::stop;
}

Verdict InputSearch::step(std::optional<input::Block> block) {
  if (!block) return Verdict::stop;
  BlockJob job{.block = std::move(*block), .findings = std::move(worker_.findings)};
  if (read_until_ == 0) meet_first_block(job.block);
  load(job, worker_);
  const Verdict verdict = take(job, worker_);
  worker_.findings = std::move(job.findings);
  return feed_.finished() ? Verdict::stop : verdict;
}

Verdict InputSearch::take(BlockJob& job, Worker& worker) {
  const std::size_t size = job.block.text.size();
  const std::uint64_t end = job.block.offset + size;
  const Verdict verdict = take_block(job, worker);
  read_until_ = end;
  audience_.progress.bytes.fetch_add(size, std::memory_order_relaxed);
  audience_.sink.pause();
  return verdict;
}

void InputSearch::watch_for_nuls(std::string_view start) {
  const bool hides = binary_files_ != BinaryFiles::binary || !plan_.needs.any_bytes;
  const std::size_t nul = start.substr(0, ripgrep_buffer).find('\0');
  if (nul == std::string_view::npos) return reporter_.watch_for_nul(hides);
  summary_.first_nul = nul;
  summary_.abandoned = binary_files_ != BinaryFiles::binary;
  if (hides && plan_.needs.lines()) {
    reporter_.mute();
    limit_ = std::min<std::uint64_t>(limit_, 1);
  }
}

void InputSearch::report(const Passage& passage, const Findings& findings,
                         match::Matcher& matcher) {
  reporter_.tell(passage, findings, matcher);
  if (!reporter_.first_nul()) return;
  summary_.first_nul = reporter_.first_nul();
  summary_.abandoned = binary_files_ != BinaryFiles::binary;
}

bool InputSearch::is_cut_short() const {
  return summary_.abandoned || (reporter_.is_muted() && summary_.selected_lines > 0);
}

void InputSearch::count_patterns(const Findings& findings) {
  if (plan_.needs.detail != Detail::count) return;
  for (const match::PatternId pattern : findings.patterns) {
    const auto index = static_cast<std::size_t>(pattern);
    if (index >= summary_.by_pattern.size()) summary_.by_pattern.resize(index + 1);
    ++summary_.by_pattern[index];
  }
}

void InputSearch::throw_fault(const std::string& reason) const {
  throw std::runtime_error(name_of(entry_, settings_) + ": " + reason);
}

void InputSearch::leave_input() {
  if (!is_standard_input(entry_)) return;
  const bool quits = settings_.quit_when_found && summary_.selected_lines > 0;
  if (quits || plan_.needs.detail == Detail::presence || settings_.stop_on_nonmatch ||
      summary_.abandoned) {
    feed_.source().leave_at(read_until_);
  } else if (summary_.selected_lines == settings_.max_count) {
    feed_.source().leave_at(selected_until_);
  } else if (settings_.binary_detection == BinaryDetection::by_window) {
    feed_.source().leave_at_end();
  }
}

Outcome InputSearch::end(bool faulty) {
  if (plan_.needs.timing) summary_.elapsed = std::chrono::steady_clock::now() - began_;
  summary_.faulty = faulty;
  reporter_.add_lines_past_limit(summary_);
  const bool forgets = binary_files_ == BinaryFiles::without_match || !plan_.needs.lines();
  if (summary_.abandoned && forgets) {
    summary_.selected_lines = summary_.matches = 0;
    summary_.by_pattern.clear();
  }
  const bool found = summary_.selected_lines > 0;
  audience_.sink.end_file(summary_);
  audience_.sink.pause();
  audience_.progress.files.fetch_add(1, std::memory_order_relaxed);

  const bool hid_lines =
      hid_selected_line_ || reporter_.withheld_lines() || (reporter_.is_muted() && found);
  if (hid_lines && settings_.binary_files == BinaryFiles::binary &&
      settings_.binary_detection == BinaryDetection::by_window) {
    audience_.notify(Notice::about(entry_, Notice::Kind::binary_file_matches));
  }
  if (entry_.named) give_hint(found);
  return {.found = found, .missed = !found && !faulty, .failed = faulty};
}

void InputSearch::give_hint(bool found) const {
  const bool matters = settings_.utf8_hint == Utf8Hint::always || !found;
  const std::optional<input::Oddity> oddity = feed_.source().oddity(
      {.found = found, .invalid_utf8 = has_invalid_utf8_ && matters && !summary_.first_nul});
  if (!oddity) return;
  Notice notice = Notice::about(entry_, Notice::Kind::oddity);
  notice.oddity = oddity;
  audience_.notify(notice);
}

}  // namespace bsgrep::search
