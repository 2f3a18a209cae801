#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "input/source.hpp"
#include "search/narrator.hpp"
#include "search/pipeline.hpp"
#include "search/reporter.hpp"
#include "search/scanner.hpp"
#include "search/worker.hpp"

namespace bsgrep::search {

/// A block, and the scan of its first lines if that was done ahead of its turn.
struct ScannedBlock {
  input::Block block;
  std::optional<Task> task;
  Findings findings;
};

/// What depends on the order of one input's blocks: line numbers, the limit, and whether it is
/// binary. Its functions throw input::Error.
class FileSearch {
 public:
  /// Opens the input.
  FileSearch(const Plan& plan, const input::Entry& entry, Worker& worker, const Audience& audience);

  input::Source& source() { return source_; }

  /// Whether the results would go into the very file that is being read, without end.
  [[nodiscard]] bool feeds_on_itself() const;

  void begin();

  /// Takes what the source gave, on the thread that opened it. Stops at the end of the input too.
  Verdict step(std::optional<input::Block> block);

  /// Scans a block ahead of its turn. For any thread.
  void prepare(ScannedBlock& next, Worker& worker) const;

  /// Takes the next block, prepared or not.
  Verdict take(ScannedBlock& next, Worker& worker);

  /// Leaves standard input where its next reader expects it.
  void leave_input();

  /// Says what is left to say, and gives whether a line was selected.
  bool end();

 private:
  [[nodiscard]] Task task_for(std::uint64_t limit) const;
  [[nodiscard]] std::uint64_t lines_wanted() const;
  [[nodiscard]] bool satisfied() const;
  void meet_first_block(const input::Block& block);
  const Findings::Totals& scan(ScannedBlock& next, std::size_t from, std::size_t to,
                               Worker& worker) const;
  std::size_t take_text(ScannedBlock& next, Worker& worker);
  void take_binary(ScannedBlock& next, std::size_t from, Worker& worker);
  [[nodiscard]] std::optional<std::size_t> nul_in_sight(const input::Block& block, std::size_t from,
                                                        const Findings::Totals& totals) const;
  void count(const Findings::Totals& totals, std::uint64_t offset);
  void throw_any_fault(const Findings& findings) const;
  void notify(Notice::Kind kind) const;

  const Plan& plan_;
  const Settings& settings_;
  const input::Entry& entry_;
  Worker& worker_;
  const Audience& audience_;
  input::Source source_;
  Narrator narrator_;
  std::chrono::steady_clock::time_point began_;

  AtNul at_nul_;  ///< for as long as the input is not known to be binary
  std::uint64_t limit_;
  std::atomic<bool> binary_ = false;
  std::atomic<bool> known_utf8_ = false;
  std::uint64_t non_ascii_text_ = 0;
  FileSummary summary_;
  std::uint64_t lines_ = 0;
  std::uint64_t read_until_ = 0;
  std::uint64_t selected_until_ = 0;  ///< exact once the limit is reached
  bool binary_matches_ = false;
  std::optional<Notice::Kind> hint_;
};

/// A notice about `entry`.
Notice notice_of(const input::Entry& entry, Notice::Kind kind, std::string reason = {});

}  // namespace bsgrep::search
