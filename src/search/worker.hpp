#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "input/buffer.hpp"
#include "match/matcher.hpp"
#include "search/conditions.hpp"
#include "search/lines/line_searcher.hpp"
#include "search/pipeline.hpp"
#include "search/plan.hpp"
#include "search/search.hpp"
#include "search/sink.hpp"

namespace bsgrep::search {

/// What one thread keeps from one job to the next.
class Worker {
 public:
  explicit Worker(const Plan& plan)
      : searcher(plan), conditions(plan.settings), buffers(plan.pages), pattern_(plan.pattern) {}

  /// For a walk that must outlast other uses of the searcher's matcher.
  match::Matcher& spare_matcher() {
    if (!spare_matcher_) spare_matcher_ = pattern_.matcher();
    return *spare_matcher_;
  }

  LineSearcher searcher;
  Conditions conditions;
  Findings findings;
  input::BufferPool buffers;
  std::string scratch;

 private:
  const match::Pattern& pattern_;
  std::unique_ptr<match::Matcher> spare_matcher_;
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
