#include "search/search.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "input/descriptor.hpp"
#include "search/one_input.hpp"
#include "search/pipeline.hpp"
#include "search/report/recording.hpp"
#include "search/worker.hpp"
#include "simd/prefetch.hpp"

namespace bsgrep::search {
namespace {

constexpr std::size_t most_threads = 256;
constexpr std::size_t largest_batch = 32;

Plan make_plan(const match::Pattern& pattern, Settings settings, Needs needs) {
  if (settings.replacement && needs.lines()) {
    needs.match_spans = true;
    if (needs.detail == Detail::lines && needs.empties == Empties::none) {
      needs.empties = Empties::all;
    }
  }
  if (settings.passthru) settings.before_context = 0;
  if (settings.passthru) settings.after_context = unlimited;
  if (!needs.lines()) {
    settings.before_context = settings.after_context = 0;
    settings.passthru = settings.show_function = false;
  }
  const std::size_t threads = std::clamp<std::size_t>(settings.threads, 1, most_threads);
  settings.input.helpers = threads - 1;
  const std::size_t window = threads + std::min<std::size_t>(3 * threads, 24);
  const Capacity capacity{threads, window, std::chrono::steady_clock::now() + settings.time_alone,
                          settings.thread_quota};
  // Files and blocks each have a window, and a vector may hold twice what it is asked to.
  const std::size_t job_budget = settings.backlog_bytes / window / 2;
  const bool across_lines = settings.joins_lines || pattern.most_line_breaks() != 0U;
  return {pattern, std::move(settings), needs, capacity, job_budget, across_lines};
}

bool may_select_empty_lines(const Settings& settings, match::Matcher& matcher) {
  try {
    return matcher.matches("") != settings.invert;
  } catch (const std::runtime_error&) {
    return true;  // It is a fault only for an input that has such a line.
  }
}

/// Where NULs end lines, a hole is all empty lines, which need not be read if none is ever shown.
input::Nuls choose_nuls(const Plan& plan, match::Matcher& matcher) {
  const Settings& settings = plan.settings;
  if (plan.holds_inputs() || settings.binary_detection == BinaryDetection::by_line) {
    return input::Nuls::data;
  }
  const bool nul_is_terminator = settings.input.terminator == '\0';
  if (settings.binary_files == BinaryFiles::text && !nul_is_terminator) return input::Nuls::data;
  const bool has_context = settings.before_context > 0 || settings.after_context > 0;
  const bool shown = ((nul_is_terminator || plan.needs.any_bytes) && has_context) ||
                     may_select_empty_lines(settings, matcher);
  return shown ? input::Nuls::end_lines : input::Nuls::skip_holes;
}

/// Each thread holds a file open, and the walk needs descriptors too.
Capacity within_descriptor_limit(Capacity capacity) {
  capacity.threads = std::clamp<std::size_t>(input::descriptor_limit() / 8, 1, capacity.threads);
  return capacity;
}

/// Takes the entries of a walk in batches, each searched on one thread into a recording.
class Search final : public Stages {
 public:
  Search(Plan plan, input::Entries& entries, const Audience& audience)
      : plan_(std::move(plan)),
        entries_(entries),
        audience_(audience),
        caller_(plan_),
        file_helpers_(plan_),
        block_helpers_(plan_) {
    plan_.settings.input.nuls = choose_nuls(plan_, caller_.searcher.matcher());
  }

  Outcome run() {
    // The first input is often the only one, and its turn has come.
    while (const std::optional<input::Entry> entry = entries_.next()) {
      if (take_turn(*entry, caller_) == Verdict::stop) break;
      if (plan_.capacity.threads == 1) continue;
      batches_.resize(plan_.capacity.window);
      run_pipeline(*this, within_descriptor_limit(plan_.capacity));
      break;
    }
    return outcome_;
  }

  Supply produce(Slot slot, Waiting waiting) override {
    // Batches start small, so that a few files are still spread over the threads.
    const std::size_t size =
        std::clamp<std::size_t>(walked_ / plan_.capacity.window, 1, largest_batch);
    std::vector<Item>& items = batch(slot).items;
    while (items.size() < size) {
      if (entries_.may_wait() && (waiting == Waiting::forbidden || !items.empty())) break;
      std::optional<input::Entry> entry = entries_.next();
      if (!entry) return items.empty() ? Supply::end : Supply::last_job;
      items.push_back({.entry = std::move(*entry)});
      ++walked_;
    }
    return items.empty() ? Supply::not_yet : Supply::job;
  }

  void work(Slot slot, ThreadId thread) override {
    Worker& worker = file_helpers_.worker(thread, caller_);
    Batch& job = batch(slot);
    Recording& recording = job.recording;
    const Audience ahead{recording, recording, job.progress};
    for (Item& item : job.items) {
      item.from = recording.mark();
      item.outcome = search_ahead(plan_, item.entry, worker, ahead);
      if (!item.outcome) recording.rewind(item.from);
      item.to = recording.mark();
      if (item.outcome && item.outcome->found && plan_.settings.quit_when_found) break;
    }
  }

  Verdict consume(Slot slot, ThreadId thread) override {
    Batch& job = batch(slot);
    for (const Item& item : job.items) {
      job.recording.replay(item.from, item.to, audience_);
      const Verdict verdict = item.outcome
                                  ? note(*item.outcome)
                                  : take_turn(item.entry, file_helpers_.worker(thread, caller_));
      if (verdict == Verdict::stop) return verdict;
    }
    audience_.progress.files += job.progress.files.exchange(0);
    audience_.progress.bytes += job.progress.bytes.exchange(0);
    job.items.clear();
    job.recording.rewind({});
    return Verdict::go_on;
  }

 private:
  struct Item {
    input::Entry entry;
    std::optional<Outcome> outcome;  ///< nothing if it waits for its turn
    Recording::Mark from;
    Recording::Mark to;
  };

  struct alignas(simd::cache_line) Batch {
    explicit Batch(const Plan& plan) : recording(plan.needs, plan.job_budget) {}

    std::vector<Item> items;
    Recording recording;
    Progress progress;
  };

  Batch& batch(Slot slot) {
    std::unique_ptr<Batch>& batch = batches_[static_cast<std::size_t>(slot)];
    if (!batch) batch = std::make_unique<Batch>(plan_);
    return *batch;
  }

  Verdict take_turn(const input::Entry& entry, Worker& worker) {
    return note(search_in_turn(plan_, entry, worker, block_helpers_, audience_));
  }

  Verdict note(Outcome outcome) {
    outcome_ += outcome;
    return outcome_.found && plan_.settings.quit_when_found ? Verdict::stop : Verdict::go_on;
  }

  Plan plan_;
  input::Entries& entries_;
  Audience audience_;
  Worker caller_;
  Helpers file_helpers_;
  Helpers block_helpers_;  ///< for the one file at a time that is searched in its turn
  std::vector<std::unique_ptr<Batch>> batches_;
  std::size_t walked_ = 0;
  Outcome outcome_;
};

}  // namespace

Outcome search(const match::Pattern& pattern, input::Entries& entries, const Settings& settings,
               Sink& sink, Reporter& reporter, Progress& progress) {
  const Audience audience{sink, reporter, progress};
  const Outcome outcome =
      Search(make_plan(pattern, settings, sink.needs()), entries, audience).run();
  const input::Spared spared = entries.spared();
  progress.files += spared.files;
  sink.add_spared(spared);
  sink.finish();
  return outcome;
}

}  // namespace bsgrep::search
