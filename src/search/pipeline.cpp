#include "search/pipeline.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "input/thread.hpp"

namespace bsgrep::search {
namespace {

using Clock = std::chrono::steady_clock;
using Lock = std::unique_lock<std::mutex>;

/// Falling asleep and being woken costs about as much as a job, so a thread spins this long first.
constexpr std::chrono::microseconds spin_time{40};
constexpr int lock_attempts = 200;

void relax() {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#elif defined(__aarch64__)
  asm volatile("yield");
#endif
}

void acquire(Lock& lock) {
  for (int attempt = 0; attempt < lock_attempts; ++attempt) {
    if (lock.try_lock()) return;
    relax();
  }
  lock.lock();
}

/// Runs `action` without the lock, and gives what it threw.
template <class Action>
std::exception_ptr unlocked(Lock& lock, Action action) {
  std::exception_ptr fault;
  lock.unlock();
  try {
    action();
  } catch (...) {
    fault = std::current_exception();
  }
  acquire(lock);
  return fault;
}

class Pipeline {
 public:
  Pipeline(Stages& stages, const Capacity& capacity)
      : stages_(stages), capacity_(capacity), jobs_(capacity.window) {}

  void run() {
    serve(ThreadId{0});
    await_producer();
    for (std::thread& helper : helpers_) helper.join();
    if (fault_) std::rethrow_exception(fault_);
  }

 private:
  struct Job {
    bool done = false;
    std::exception_ptr fault;
  };

  [[nodiscard]] Slot slot(std::uint64_t turn) const { return Slot{turn % jobs_.size()}; }
  Job& job(std::uint64_t turn) { return jobs_[turn % jobs_.size()]; }
  [[nodiscard]] std::size_t under_way() const { return produced_ - consumed_; }

  [[nodiscard]] bool over() const { return stopped_ || (exhausted_ && under_way() == 0); }
  bool can_consume() { return !consuming_ && job(consumed_).done; }
  [[nodiscard]] bool can_produce() const {
    return !producing_ && !exhausted_ && under_way() < (starved_ ? 1 : jobs_.size());
  }

  void serve(ThreadId thread) {
    Lock lock(mutex_, std::defer_lock);
    acquire(lock);
    while (!over()) {
      if (can_consume()) {
        consume(lock, thread);
      } else if (can_produce()) {
        produce_and_work(lock, thread);
      } else {
        idle(lock);
      }
    }
    announce();
  }

  /// After a stop, one last job may still be in production, and start a thread.
  void await_producer() {
    Lock lock(mutex_);
    woken_.wait(lock, [this] { return !producing_; });
  }

  void consume(Lock& lock, ThreadId thread) {
    const Slot oldest = slot(consumed_);
    std::exception_ptr fault = std::exchange(job(consumed_), {}).fault;
    Verdict verdict = Verdict::stop;
    consuming_ = true;
    if (!fault) fault = unlocked(lock, [&] { verdict = stages_.consume(oldest, thread); });
    consuming_ = false;
    ++consumed_;
    stopped_ = verdict == Verdict::stop;
    fault_ = std::move(fault);
    if (can_consume()) announce();  // Otherwise this thread is free to fill the slot itself.
  }

  void produce_and_work(Lock& lock, ThreadId thread) {
    const std::uint64_t turn = produced_;
    const Waiting waiting = under_way() == 0 ? Waiting::allowed : Waiting::forbidden;
    Supply supply = Supply::last_job;  // If production throws, its fault is the last job.
    producing_ = true;
    std::exception_ptr fault = unlocked(lock, [&] {
      supply = stages_.produce(slot(turn), waiting);
      if (supply == Supply::job) recruit();
    });
    producing_ = false;
    starved_ = supply == Supply::not_yet;
    exhausted_ = supply == Supply::last_job || supply == Supply::end;
    if (stopped_ || supply == Supply::not_yet || supply == Supply::end) return;

    ++produced_;
    announce();
    if (!fault) fault = unlocked(lock, [&] { stages_.work(slot(turn), thread); });
    job(turn) = {.done = true, .fault = std::move(fault)};
  }

  /// Starts one more thread, if it is time and there is none to spare. Only the producer calls it.
  void recruit() {
    if (helpers_.size() + 1 >= capacity_.threads || idle_ > 0) return;
    if (Clock::now() < capacity_.alone_until) return;
    if (const ThreadQuota quota = std::exchange(capacity_.quota, nullptr)) {
      capacity_.threads = std::min<std::size_t>(capacity_.threads, quota().value_or(~0U));
      if (capacity_.threads == 1) return;
    }
    try {
      helpers_.emplace_back([this, id = ThreadId{helpers_.size() + 1}] { serve(id); });
      input::send_elsewhere(helpers_.back());
    } catch (const std::exception&) {
      capacity_.threads = helpers_.size() + 1;
    }
  }

  /// Tells idle threads of what they can do. One that sleeps is woken only for a good stretch.
  void announce() {
    if (!over() && !can_produce()) return;
    news_.fetch_add(1, std::memory_order_relaxed);
    if (over()) {
      woken_.notify_all();
    } else if (under_way() <= (jobs_.size() + 1) / 2) {
      woken_.notify_one();
    }
  }

  void idle(Lock& lock) {
    const std::uint64_t seen = news_.load(std::memory_order_relaxed);
    const auto no_news = [&] { return news_.load(std::memory_order_relaxed) == seen; };
    ++idle_;
    unlocked(lock, [&] {
      const Clock::time_point until = Clock::now() + spin_time;
      while (no_news() && Clock::now() < until) relax();
    });
    if (no_news()) woken_.wait(lock);
    --idle_;
  }

  Stages& stages_;
  Capacity capacity_;
  std::vector<std::thread> helpers_;

  std::mutex mutex_;
  std::condition_variable woken_;
  std::vector<Job> jobs_;
  std::uint64_t produced_ = 0;
  std::uint64_t consumed_ = 0;
  bool producing_ = false;
  bool consuming_ = false;
  bool starved_ = false;  ///< the next job has to be waited for
  bool exhausted_ = false;
  bool stopped_ = false;
  std::exception_ptr fault_;

  std::atomic<std::size_t> idle_ = 0;
  std::atomic<std::uint64_t> news_ = 0;
};

}  // namespace

void run_pipeline(Stages& stages, const Capacity& capacity) { Pipeline(stages, capacity).run(); }

}  // namespace bsgrep::search
