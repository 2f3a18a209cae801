#pragma once

#include <mutex>
#include <string_view>

namespace bsgrep::output {

/// A line at the foot of a terminal that gives way to all other output. For any thread.
class StatusLine {
 public:
  explicit StatusLine(int descriptor) : descriptor_(descriptor) {}
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine();

  /// Replaces the line by `text`, which must fit the terminal. Does nothing while other output is
  /// being written, or has stopped in the middle of a line.
  void show(std::string_view text);

  /// Erases the line, and keeps it away for as long as the lock is held. `last_byte` is that of
  /// the output to come.
  [[nodiscard]] std::unique_lock<std::mutex> give_way(char last_byte = '\n');

 private:
  void erase();

  std::mutex mutex_;
  int descriptor_;
  bool shown_ = false;
  bool at_line_start_ = true;
};

}  // namespace bsgrep::output
