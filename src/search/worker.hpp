#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "input/buffer.hpp"
#include "match/matcher.hpp"
#include "search/pipeline.hpp"
#include "search/scanner.hpp"
#include "search/search.hpp"
#include "search/settings.hpp"
#include "search/sink.hpp"

namespace bsgrep::search {

/// All that is fixed for one search.
struct Plan {
  const match::Pattern& pattern;
  Settings settings;
  Needs needs;
  Capacity capacity;
  std::size_t job_budget;  ///< bytes of findings
  std::shared_ptr<input::PageSupply> pages = std::make_shared<input::PageSupply>();
};

/// What one thread keeps from one job to the next.
struct Worker {
  explicit Worker(const Plan& plan)
      : scanner(plan.pattern, plan.settings, plan.needs, plan.job_budget), buffers(plan.pages) {}

  Scanner scanner;
  Findings findings;
  input::BufferPool buffers;
  std::string scratch;
};

/// The workers of the threads that a pipeline starts, each made on first use.
class Helpers {
 public:
  explicit Helpers(const Plan& plan) : plan_(plan), workers_(plan.capacity.threads) {}

  /// The worker for `thread`, in a pipeline that was started by `caller`.
  Worker& worker(ThreadId thread, Worker& caller) {
    if (thread == ThreadId{0}) return caller;
    std::unique_ptr<Worker>& worker = workers_[static_cast<std::size_t>(thread)];
    if (!worker) worker = std::make_unique<Worker>(plan_);
    return *worker;
  }

 private:
  const Plan& plan_;
  std::vector<std::unique_ptr<Worker>> workers_;
};

/// Where the results of a search go.
struct Audience {
  Sink& sink;
  Reporter& reporter;
  Progress& progress;

  void notify(const Notice& notice) const {
    try {
      sink.flush();
    } catch (...) {
      reporter.report(notice);
      throw;
    }
    reporter.report(notice);
  }
};

}  // namespace bsgrep::search
