#include "search/one_input.hpp"

#include <chrono>
#include <utility>
#include <vector>

#include "search/file_search.hpp"
#include "simd/prefetch.hpp"

namespace bsgrep::search {
namespace {

using Clock = std::chrono::steady_clock;

/// A file of more blocks than this would hold up the others, and is worth threads of its own.
constexpr std::uint64_t most_blocks_ahead = 24;
/// Just reading this much takes longer than starting a thread.
constexpr std::uint64_t large_input = std::uint64_t{32} << 20;

class BlockStages final : public Stages {
 public:
  BlockStages(FileSearch& file, Worker& caller, Helpers& helpers, std::size_t window)
      : file_(file), caller_(caller), helpers_(helpers), jobs_(window) {}

  Supply produce(Slot slot, Waiting waiting) override {
    input::Source& source = file_.source();
    if (waiting == Waiting::forbidden && !source.ready()) return Supply::not_yet;
    std::optional<input::Block> block = source.next();
    if (!block) return Supply::end;
    job(slot).block = std::move(*block);
    return source.finished() ? Supply::last_job : Supply::job;
  }

  void work(Slot slot, ThreadId thread) override {
    file_.prepare(job(slot), helpers_.worker(thread, caller_));
  }

  Verdict consume(Slot slot, ThreadId thread) override {
    const Verdict verdict = file_.take(job(slot), helpers_.worker(thread, caller_));
    job(slot).block = {};
    return verdict;
  }

 private:
  /// On cache lines of its own, since each is written by another thread.
  struct alignas(simd::cache_line) Job : ScannedBlock {};

  ScannedBlock& job(Slot slot) { return jobs_[static_cast<std::size_t>(slot)]; }

  FileSearch& file_;
  Worker& caller_;
  Helpers& helpers_;
  std::vector<Job> jobs_;
};

/// Takes blocks on this thread alone, and goes on if the rest is worth more threads. A pipe is not
/// until the search is slower than the reading: its writer needs a core as well.
Verdict start_alone(const Plan& plan, FileSearch& file) {
  constexpr std::chrono::milliseconds period{4};
  input::Source& source = file.source();
  if (plan.capacity.threads == 1) {
    while (file.step(source.next()) == Verdict::go_on) {
    }
    return Verdict::stop;
  }
  if (!source.may_wait()) return file.step(source.next());

  while (true) {
    Clock::duration searching{};
    const Clock::time_point began = Clock::now();
    Clock::time_point now = began;
    while (now - began < period) {
      std::optional<input::Block> block = source.next();
      const Clock::time_point read = Clock::now();
      if (file.step(std::move(block)) == Verdict::stop) return Verdict::stop;
      now = Clock::now();
      searching += now - read;
    }
    if (searching > (now - began) * 2 / 3) return Verdict::go_on;
  }
}

void read_all(const Plan& plan, FileSearch& file, Worker& worker, Helpers& helpers) {
  if (start_alone(plan, file) == Verdict::stop) return;
  BlockStages stages(file, worker, helpers, plan.capacity.window);
  Capacity capacity = plan.capacity;
  if (file.source().size() > large_input) capacity.alone_until = {};
  run_pipeline(stages, capacity);
}

}  // namespace

Outcome search_in_turn(const Plan& plan, const input::Entry& entry, Worker& worker,
                       Helpers& helpers, const Audience& audience) {
  Outcome outcome;
  const auto report = [&](Notice::Kind kind, std::string reason = {}) {
    const Notice notice = notice_of(entry, kind, std::move(reason));
    audience.notify(notice);
    outcome.failed = notice.is_failure();
    return outcome;
  };
  if (entry.kind == input::Entry::Kind::loop) return report(Notice::Kind::directory_loop);
  if (entry.kind == input::Entry::Kind::failure) {
    return report(Notice::Kind::unreadable, entry.cause);
  }

  std::optional<FileSearch> file;
  try {
    file.emplace(plan, entry, worker, audience);
    if (file->feeds_on_itself()) return report(Notice::Kind::input_is_output);
    file->begin();
  } catch (const input::Error& error) {
    return report(Notice::Kind::unreadable, error.what());
  }
  try {
    read_all(plan, *file, worker, helpers);
    file->leave_input();
  } catch (const input::Error& error) {
    report(Notice::Kind::unreadable, error.what());
  }
  outcome.found = file->end();
  return outcome;
}

std::optional<bool> search_ahead(const Plan& plan, const input::Entry& entry, Worker& worker,
                                 const Audience& audience) {
  if (!input::is_regular(entry)) return std::nullopt;
  try {
    FileSearch file(plan, entry, worker, audience);
    if (file.source().may_wait() || file.feeds_on_itself()) return std::nullopt;
    file.begin();
    const std::uint64_t largest = most_blocks_ahead * plan.settings.input.block_size;
    while (file.step(file.source().next()) == Verdict::go_on) {
      if (file.source().size() > largest) return std::nullopt;
    }
    return file.end();
  } catch (const std::exception&) {
    // It may be for want of what other threads hold. If not, it happens again in its turn.
    return std::nullopt;
  }
}

}  // namespace bsgrep::search
