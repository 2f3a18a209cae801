#include "search/one_input.hpp"

#include <chrono>
#include <utility>
#include <vector>

#include "search/lines/search_by_line.hpp"
#include "search/search_across_lines.hpp"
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
  BlockStages(InputSearch& file, Worker& caller, Helpers& helpers, std::size_t window)
      : file_(file), caller_(caller), helpers_(helpers), jobs_(window) {}

  Supply produce(Slot slot, Waiting waiting) override {
    Feed& feed = file_.feed();
    if (waiting == Waiting::forbidden && !feed.ready()) return Supply::not_yet;
    std::optional<input::Block> block = feed.next();
    if (!block) return Supply::end;
    job(slot).block = std::move(*block);
    return feed.finished() ? Supply::last_job : Supply::job;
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
  struct alignas(simd::cache_line) Job : BlockJob {};

  BlockJob& job(Slot slot) { return jobs_[static_cast<std::size_t>(slot)]; }

  InputSearch& file_;
  Worker& caller_;
  Helpers& helpers_;
  std::vector<Job> jobs_;
};

/// Takes blocks on this thread alone, and goes on if the rest is worth more threads. A pipe is not
/// until the search is slower than the reading: its writer needs a core as well.
Verdict start_alone(const Plan& plan, InputSearch& file) {
  constexpr std::chrono::milliseconds period{4};
  Feed& feed = file.feed();
  if (plan.capacity.threads == 1) {
    while (file.step(feed.next()) == Verdict::go_on) {
    }
    return Verdict::stop;
  }
  if (!feed.may_wait()) return file.step(feed.next());

  while (true) {
    Clock::duration searching{};
    const Clock::time_point began = Clock::now();
    Clock::time_point now = began;
    while (now - began < period) {
      std::optional<input::Block> block = feed.next();
      const Clock::time_point read = Clock::now();
      if (file.step(std::move(block)) == Verdict::stop) return Verdict::stop;
      now = Clock::now();
      searching += now - read;
    }
    if (searching > (now - began) * 2 / 3) return Verdict::go_on;
  }
}

void read_all(const Plan& plan, InputSearch& file, Worker& worker, Helpers& helpers) {
  if (file.admit() == Verdict::stop || start_alone(plan, file) == Verdict::stop) return;
  BlockStages stages(file, worker, helpers, plan.capacity.window);
  Capacity capacity = plan.capacity;
  if (file.feed().source().size() > large_input) capacity.alone_until = {};
  run_pipeline(stages, capacity);
}

/// Gives what `use` makes of the kind of search that the plan calls for.
template <class Use>
auto with_search(const Plan& plan, const input::Entry& entry, input::Source& source, Worker& worker,
                 const Audience& audience, Use use) {
  if (plan.across_lines) {
    SearchAcrossLines search(plan, entry, source, worker, audience);
    return use(search);
  }
  SearchByLine search(plan, entry, source, worker, audience);
  return use(search);
}

bool ends_everything(const Plan& plan, Outcome outcome) {
  return outcome.found && plan.settings.quit_when_found;
}

Outcome tell(const Notice& notice, const Audience& audience) {
  audience.notify(notice);
  return {.failed = notice.is_failure()};
}

Outcome tell(const input::Error& error, const input::Entry& entry, const Audience& audience) {
  Notice notice = Notice::about(entry, Notice::Kind::unreadable);
  notice.reason = error.what();
  notice.error = error.code();
  return tell(notice, audience);
}

/// What is thrown or missing here sends the whole entry back to wait for its turn.
std::optional<Outcome> try_ahead(const Plan& plan, const input::Entry& entry, Worker& worker,
                                 const Audience& audience) {
  if (!entry.is_input()) return std::nullopt;
  input::Source source(entry, plan.settings.input, worker.buffers);
  if (source.may_wait()) return std::nullopt;
  const auto is_large = [&] {
    return source.size() > most_blocks_ahead * plan.settings.input.block_size;
  };
  if (input::Entries* const members = source.members()) {
    if (is_large()) return std::nullopt;
    Outcome all;
    while (const auto member = ends_everything(plan, all) ? std::nullopt : members->next()) {
      const std::optional<Outcome> outcome = try_ahead(plan, *member, worker, audience);
      if (!outcome) return std::nullopt;
      all += *outcome;
    }
    return all;
  }
  const auto search = [&](InputSearch& file) -> std::optional<Outcome> {
    if (file.feeds_on_itself() || (plan.holds_inputs() && is_large())) return std::nullopt;
    file.begin();
    if (file.admit() == Verdict::stop) return file.end();
    while (file.step(file.feed().next()) == Verdict::go_on) {
      if (is_large()) return std::nullopt;
    }
    return file.end();
  };
  return with_search(plan, entry, source, worker, audience, search);
}

}  // namespace

Outcome search_in_turn(const Plan& plan, const input::Entry& entry, Worker& worker,
                       Helpers& helpers, const Audience& audience) {
  if (!entry.is_input()) return tell(Notice::about(entry), audience);
  const auto search = [&](InputSearch& file) {
    if (file.feeds_on_itself()) {
      return tell(Notice::about(entry, Notice::Kind::input_is_output), audience);
    }
    file.begin();
    bool faulty = false;
    try {
      read_all(plan, file, worker, helpers);
      file.leave_input();
    } catch (const input::Error& error) {
      faulty = tell(error, entry, audience).failed;
    }
    return file.end(faulty);
  };

  Outcome all;
  try {
    input::Source source(entry, plan.settings.input, worker.buffers);
    input::Entries* const members = source.members();
    if (members == nullptr) return with_search(plan, entry, source, worker, audience, search);
    while (const auto member = ends_everything(plan, all) ? std::nullopt : members->next()) {
      all += search_in_turn(plan, *member, worker, helpers, audience);
    }
  } catch (const input::Error& error) {
    all += tell(error, entry, audience);
  }
  return all;
}

std::optional<Outcome> search_ahead(const Plan& plan, const input::Entry& entry, Worker& worker,
                                    const Audience& audience) {
  if (!input::is_regular(entry)) return std::nullopt;
  try {
    return try_ahead(plan, entry, worker, audience);
  } catch (const std::exception&) {
    // It may be for want of what other threads hold. If not, it happens again in its turn.
    return std::nullopt;
  }
}

}  // namespace bsgrep::search
