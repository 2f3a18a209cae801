#include "rewrite/targets.hpp"

#include <set>
#include <utility>

#include "input/descriptor.hpp"
#include "rewrite/quiet_sink.hpp"
#include "rewrite/refusal.hpp"

namespace bsgrep::rewrite {
namespace {

/// Reading one could take its content from another reader, or never end.
bool is_special(const input::Entry& entry) {
  if (entry.kind == input::Entry::Kind::standard_input) return true;
  if (entry.stored) return false;
  try {
    const mode_t mode = input::status_of({nullptr, entry.path.c_str()}, 0).st_mode;
    return !S_ISREG(mode) && !S_ISDIR(mode);
  } catch (const input::Error&) {
    return false;  // opening it will tell why
  }
}

/// Spares the search what could not be written anyway.
class WritableEntries final : public input::Entries {
 public:
  explicit WritableEntries(input::Entries& all) : all_(all) {}

  std::optional<input::Entry> next() override {
    while (std::optional<input::Entry> entry = all_.next()) {
      if (!entry->is_input()) return entry;
      if (is_special(*entry)) {
        if (!entry->named) continue;
        return input::Entry::failure(entry->path, {0, "only a regular file can be rewritten"});
      }
      const bool in_git = entry->path.find(".git") != std::string::npos && names_git(entry->path);
      if (entry->named || !in_git) return entry;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool may_wait() const override { return all_.may_wait(); }

 private:
  input::Entries& all_;
};

class TargetSink final : public QuietSink {
 public:
  TargetSink(const Task& task, Totals& totals) : task_(task), totals_(totals) {}

  [[nodiscard]] search::Needs needs() const override {
    return {.detail = search::Detail::presence};
  }
  void begin_file(const search::File& file) override { file_ = file; }
  void lines(const search::Lines& /*lines*/, search::Matches& /*matches*/) override {}

  void end_file(const search::FileSummary& summary) override {
    if (summary.selected_lines == 0) return;
    try {
      add(std::string(file_.path));
    } catch (const Refusal& refusal) {
      leave(refusal);
    } catch (const std::runtime_error& error) {
      leave(Refusal(error.what()));
    }
  }

  std::vector<Target> take() { return std::move(targets_); }

 private:
  void add(const std::string& path) {
    RealPath real(path);
    if (names_git(path) || real.is_under_git()) {
      throw Refusal("it is under .git", Refusal::Kind::unsuitable);
    }
    // A folder may be mounted in several places, so its path does not tell it apart.
    const input::FileId folder =
        input::id_of(input::status_of({nullptr, real.folder().c_str()}, 0));
    if (seen_.emplace(folder, real.name()).second) {
      targets_.push_back({path, file_.named, std::move(real)});
    }
  }

  void leave(const Refusal& refusal) {
    task_.listener.left(file_.path, refusal.what());
    totals_.failed |= refusal.is_failure(file_.named);
  }

  const Task& task_;
  Totals& totals_;
  search::File file_;
  std::set<std::pair<input::FileId, std::string>> seen_;
  std::vector<Target> targets_;
};

}  // namespace

std::vector<Target> find_targets(const Task& task, Totals& totals) {
  search::Settings settings = task.settings;
  settings.before_context = settings.after_context = 0;
  settings.input.hints = false;  // They would advise options that rewriting refuses.
  settings.output_file.reset();  // `--diff >patch` prints nothing until this search is over
  WritableEntries entries(task.entries);
  TargetSink sink(task, totals);
  const search::Outcome outcome =
      search::search(task.pattern, entries, settings, sink, task.listener, task.progress);
  totals.failed |= outcome.failed;
  return sink.take();
}

}  // namespace bsgrep::rewrite
