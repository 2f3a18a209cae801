#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace bsgrep::search {

/// Where a job is kept, below Capacity::window. A slot is used again once its job is consumed.
enum class Slot : std::size_t {};

/// Below Capacity::threads. The caller's own thread is the first.
enum class ThreadId : std::size_t {};

/// Waiting for another process is allowed only when no job is under way. So no result is held up by
/// the wait, and nothing can stop the pipeline while a thread is stuck in it.
enum class Waiting : std::uint8_t { forbidden, allowed };

enum class Supply : std::uint8_t {
  job,
  last_job,
  not_yet,  ///< only where waiting is forbidden
  end,
};

enum class Verdict : std::uint8_t { go_on, stop };

class Stages {
 public:
  virtual ~Stages() = default;

  /// On one thread at a time.
  virtual Supply produce(Slot slot, Waiting waiting) = 0;
  /// On many threads at once.
  virtual void work(Slot slot, ThreadId thread) = 0;
  /// On one thread at a time, in the order of production.
  virtual Verdict consume(Slot slot, ThreadId thread) = 0;
};

/// A further limit that is dear to find out, and so is asked for only when a thread is due.
using ThreadQuota = std::optional<unsigned> (*)();

struct Capacity {
  std::size_t threads = 1;
  std::size_t window = 1;  ///< jobs under way
  /// No thread is started before then, so that a short run pays for none.
  std::chrono::steady_clock::time_point alone_until;
  ThreadQuota quota = nullptr;
};

/// Takes each job through the stages. No thread has a stage of its own: whichever finishes the
/// oldest job consumes it. An exception counts from its job's turn, and is thrown on from here.
void run_pipeline(Stages& stages, const Capacity& capacity);

}  // namespace bsgrep::search
