#include "rewrite/rewrite.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "input/descriptor.hpp"
#include "rewrite/batch.hpp"
#include "rewrite/diff/diff.hpp"
#include "rewrite/disk/copy.hpp"
#include "rewrite/disk/temporaries.hpp"
#include "rewrite/targets.hpp"
#include "search/pipeline.hpp"

namespace bsgrep::rewrite {
namespace {

/// The files of a batch share a matcher, and one commit of the file system's journal.
constexpr std::size_t largest_batch = 64;
/// A thread waits for the disk much of the time, and another can use its core meanwhile.
constexpr std::size_t threads_per_core = 2;
/// Each file of a batch holds two descriptors, and reading it takes a few more.
constexpr std::size_t descriptors_per_file = 8;

std::size_t most_files_at_once() {
  return std::max<std::size_t>(input::descriptor_limit() / descriptors_per_file, 1);
}

std::span<const Target> take_batch(std::span<const Target>& rest, std::size_t size) {
  const std::span<const Target> batch = rest.first(std::min(size, rest.size()));
  rest = rest.subspan(batch.size());
  return batch;
}

void account_for(const std::vector<Result>& results, Listener& listener, Totals& totals) {
  for (const Result& result : results) {
    if (result.refusal) {
      listener.left(result.target->path, result.refusal->what());
      totals.failed |= result.refusal->is_failure(result.target->named);
      continue;
    }
    totals.found = true;
    totals.changes += result.changes;
    totals.files += result.changes > 0 ? 1 : 0;
  }
}

class WriteStages final : public search::Stages {
 public:
  WriteStages(const Task& task, std::span<const Target> targets, Temporaries& temporaries,
              Totals& totals)
      : task_(task), rest_(targets), temporaries_(temporaries), totals_(totals) {
    const std::size_t cores = std::clamp<std::size_t>(task.settings.threads, 1, 64);
    const std::size_t files = std::min(most_files_at_once(), targets.size());
    capacity_.threads = std::min(cores == 1 ? 1 : cores * threads_per_core, files);
    capacity_.window = 2 * capacity_.threads;
    batch_size_ = std::min(files / capacity_.threads, largest_batch);
    threads_per_batch_ = std::max<std::size_t>(cores / capacity_.threads, 1);
    jobs_.resize(capacity_.window);
  }

  void run() { search::run_pipeline(*this, capacity_); }

  search::Supply produce(search::Slot slot, search::Waiting /*waiting*/) override {
    job(slot).targets = take_batch(rest_, batch_size_);
    return rest_.empty() ? search::Supply::last_job : search::Supply::job;
  }

  void work(search::Slot slot, search::ThreadId /*thread*/) override {
    job(slot).results =
        edit_batch(task_, job(slot).targets, threads_per_batch_,
                   [this](const Original& original) { return make_copy(original, temporaries_); });
  }

  search::Verdict consume(search::Slot slot, search::ThreadId /*thread*/) override {
    account_for(job(slot).results, task_.listener, totals_);
    return search::Verdict::go_on;
  }

 private:
  struct Job {
    std::span<const Target> targets;
    std::vector<Result> results;
  };

  Job& job(search::Slot slot) { return jobs_[static_cast<std::size_t>(slot)]; }

  const Task& task_;
  std::span<const Target> rest_;
  Temporaries& temporaries_;
  Totals& totals_;
  search::Capacity capacity_;
  std::size_t batch_size_;
  std::size_t threads_per_batch_;
  std::vector<Job> jobs_;
};

}  // namespace

Totals print_changes(const Task& task, const DiffStyle& style, output::Writer& out) {
  Totals totals;
  const std::vector<Target> targets = find_targets(task, totals);
  const auto diff_of = [&](const Original& original) {
    return make_diff(original.target().real_path.for_patch(), style, out);
  };
  const std::size_t size = std::min(most_files_at_once(), largest_batch);
  for (std::span rest(targets); !rest.empty();) {
    account_for(edit_batch(task, take_batch(rest, size), task.settings.threads, diff_of),
                task.listener, totals);
  }
  return totals;
}

Totals write_changes(const Task& task) {
  Totals totals;
  const std::vector<Target> targets = find_targets(task, totals);
  if (targets.empty()) return totals;

  Temporaries temporaries;
  WriteStages(task, targets, temporaries, totals).run();
  for (std::string& path : temporaries.sweep()) {
    task.listener.report({.kind = search::Notice::Kind::unreadable,
                          .path = std::move(path),
                          .reason = "this temporary file could not be removed"});
    totals.failed = true;
  }
  return totals;
}

}  // namespace bsgrep::rewrite
