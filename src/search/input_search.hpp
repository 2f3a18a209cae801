#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "search/feed.hpp"
#include "search/findings.hpp"
#include "search/pipeline.hpp"
#include "search/report/line_reporter.hpp"
#include "search/worker.hpp"

namespace bsgrep::search {

/// A block, and what was found in it ahead of its turn.
struct BlockJob {
  input::Block block;
  std::optional<Task> task;  ///< what the findings answer, if anything
  Findings findings;
  std::optional<std::uint64_t> first_nul;  ///< in the input, if loading the block looked for one
};

/// The search of one input: all that depends on the order of its blocks. How lines are chosen is
/// left to SearchByLine and SearchAcrossLines. Its functions throw input::Error.
class InputSearch {
 public:
  InputSearch(const Plan& plan, const input::Entry& entry, input::Source& source, Worker& worker,
              const Audience& audience);
  virtual ~InputSearch() = default;

  Feed& feed() { return feed_; }

  /// Whether the results would go into the very file that is being read, without end.
  [[nodiscard]] bool feeds_on_itself() const;

  void begin();

  /// Reads the input whole if the plan calls for that, and says whether it is to be searched.
  Verdict admit();

  /// Takes what the feed gave, on the thread that opened it. Stops at the end of the input too.
  /// The first block must come this way.
  Verdict step(std::optional<input::Block> block);

  /// Searches a block ahead of its turn. For any thread.
  virtual void prepare(BlockJob& job, Worker& worker) const = 0;

  /// Takes the next block, prepared or not.
  Verdict take(BlockJob& job, Worker& worker);

  /// Leaves standard input where its next reader expects it.
  void leave_input();

  /// Says what is left to say. `faulty` is whether the input could not be read to its end.
  Outcome end(bool faulty = false);

 protected:
  /// Is called once, before load().
  virtual void meet_first_block(const input::Block& block) = 0;
  /// Brings a block in, on the thread that will search it.
  virtual void load(BlockJob& job, Worker& worker) const = 0;
  virtual Verdict take_block(BlockJob& job, Worker& worker) = 0;

  /// Starts BinaryDetection::by_line.
  void watch_for_nuls(std::string_view start);
  /// Tells the sink of the next lines, and takes note of a NUL among those to be shown.
  void report(const Passage& passage, const Findings& findings, match::Matcher& matcher);
  /// Whether binary data has left nothing more to find out.
  [[nodiscard]] bool is_cut_short() const;
  void count_patterns(const Findings& findings);
  [[noreturn]] void throw_fault(const std::string& reason) const;

  const Plan& plan_;
  const Settings& settings_;
  const input::Entry& entry_;
  Worker& worker_;
  Feed feed_;
  LineReporter reporter_;

  /// BinaryFiles::skip_unless_named here means that this input is skipped.
  BinaryFiles binary_files_;
  std::uint64_t limit_;
  FileSummary summary_;
  std::uint64_t read_until_ = 0;
  std::uint64_t selected_until_ = 0;  ///< exact once the limit is reached
  bool hid_selected_line_ = false;
  bool has_invalid_utf8_ = false;

 private:
  void give_hint(bool found) const;

  const Audience& audience_;
  std::chrono::steady_clock::time_point began_;
};

}  // namespace bsgrep::search
