#include "rewrite/batch.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "rewrite/editor.hpp"
#include "rewrite/quiet_sink.hpp"

namespace bsgrep::rewrite {
namespace {

/// A mapped file would count as our memory, and could change under a match.
input::Settings for_copying(input::Settings settings) {
  settings.terminator = '\n';
  settings.nuls = input::Nuls::end_lines;
  settings.map_threshold = input::Settings::never_map;
  settings.hints = false;
  return settings;
}

search::Settings for_editing(search::Settings settings, std::size_t threads) {
  settings.before_context = settings.after_context = 0;
  settings.binary_files = search::BinaryFiles::text;  // Original::require_text() has looked
  settings.output_file.reset();
  settings.input.hints = false;
  settings.threads = threads;
  return settings;
}

/// It is the source of the search's entries, its sink and its reporter.
class Batch final : public input::Entries, public QuietSink, public search::Reporter {
 public:
  Batch(const Task& task, std::span<const Target> targets, const Destination& destination)
      : task_(task),
        destination_(destination),
        copying_(for_copying(task.settings.input)),
        files_(targets.size()) {
    for (std::size_t i = 0; i < targets.size(); ++i) files_[i].result.target = &targets[i];
  }

  std::vector<Result> run(std::size_t threads) {
    for (File& file : files_) attempt(file, [&] { open(file); });

    // A matcher that gives up ends a search. Another then takes the files that are left.
    const search::Settings settings = for_editing(task_.settings, threads);
    while (File* const file = first_unfinished()) {
      next_ = file;
      try {
        search::Progress progress;
        search::search(task_.pattern, *this, settings, *this, *this, progress);
        break;
      } catch (const output::WriteError&) {
        throw;
      } catch (const std::exception& error) {
        if (File* const culprit = first_unfinished()) leave(*culprit, Refusal(error.what()));
      }
    }

    std::vector<Result> results;
    for (File& file : files_) {
      if (file.finished && file.changes) attempt(file, [&] { file.changes->commit(); });
      results.push_back(std::move(file.result));
    }
    return results;
  }

  std::optional<input::Entry> next() override {
    while (next_ != files_.data() + files_.size()) {
      const File& file = *next_++;
      if (file.entry) return file.entry;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool may_wait() const override { return false; }

  [[nodiscard]] search::Needs needs() const override {
    return {
        .detail = search::Detail::matches, .match_spans = true, .empties = search::Empties::all};
  }

  void begin_file(const search::File& file) override { current_ = &file_called(file.path); }

  void lines(const search::Lines& lines, search::Matches& matches) override {
    while (const search::Match* const match = matches.next()) {
      const std::string_view old_text = lines.text.substr(match->begin, match->end - match->begin);
      const std::string_view new_text = match->replacement;
      if (old_text == new_text) continue;
      attempt(*current_, [&] { replace(lines.offset + match->begin, old_text, new_text); });
    }
  }

  void end_file(const search::FileSummary& /*summary*/) override {
    attempt(*current_, [&] {
      if (editor_ && editor_->finish()) return;
      current_->changes.reset();
      current_->result.changes = 0;
    });
    editor_.reset();
    current_->finished = true;
    current_ = nullptr;
  }

  void report(const search::Notice& notice) override {
    if (notice.is_failure()) leave(file_called(notice.path), Refusal(notice.reason));
  }

 private:
  struct File {
    Result result;
    std::optional<Original> original;
    std::optional<input::Entry> entry;  ///< for the search, if the file is text
    std::unique_ptr<Changes> changes;
    bool finished = false;
  };

  void open(File& file) {
    const Original& original = file.original.emplace(*file.result.target);
    if (input::id_of(original.status()) == task_.settings.output_file) {
      throw Refusal("it is also the output");
    }
    original.require_text(copying_, pool_);
    file.entry = input::Entry{.path = file.result.target->path};
  }

  void replace(std::uint64_t offset, std::string_view old_text, std::string_view new_text) {
    if (!editor_) {
      current_->changes = destination_(*current_->original);
      editor_.emplace(*current_->original, copying_, pool_, *current_->changes);
    }
    editor_->replace(offset, old_text, new_text);
    ++current_->result.changes;
  }

  template <class Action>
  void attempt(File& file, Action action) {
    if (file.result.refusal) return;
    try {
      action();
    } catch (const output::WriteError&) {
      throw;
    } catch (const Refusal& refusal) {
      leave(file, refusal);
    } catch (const std::runtime_error& error) {
      leave(file, Refusal(error.what()));
    } catch (const std::bad_alloc&) {
      leave(file, Refusal("memory exhausted"));
    }
  }

  void leave(File& file, const Refusal& refusal) {
    if (&file == current_) editor_.reset();
    if (!file.result.refusal) file.result.refusal = refusal;
    file.changes.reset();
    file.finished = true;
  }

  File* first_unfinished() {
    const auto file =
        std::find_if(files_.begin(), files_.end(), [](const File& each) { return !each.finished; });
    return file == files_.end() ? nullptr : &*file;
  }

  File& file_called(std::string_view path) {
    return *std::find_if(files_.begin(), files_.end(),
                         [path](const File& each) { return each.result.target->path == path; });
  }

  const Task& task_;
  const Destination& destination_;
  input::Settings copying_;
  input::BufferPool pool_;
  std::vector<File> files_;
  const File* next_ = nullptr;  ///< for the search to open
  File* current_ = nullptr;     ///< whose matches are coming in
  std::optional<Editor> editor_;
};

}  // namespace

std::vector<Result> edit_batch(const Task& task, std::span<const Target> targets,
                               std::size_t threads, const Destination& destination) {
  return Batch(task, targets, destination).run(threads);
}

}  // namespace bsgrep::rewrite
