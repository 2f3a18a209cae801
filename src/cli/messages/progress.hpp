#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>

#include "output/status_line.hpp"
#include "search/search.hpp"

namespace bsgrep::cli {

/// For as long as it lives, shows on standard error how far a long search has come.
class ProgressDisplay {
 public:
  /// `indexed` counts the bytes that an index has taken in, or is null.
  ProgressDisplay(const search::Progress& progress, const std::atomic<std::uint64_t>* indexed,
                  output::StatusLine& line);
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;
  ~ProgressDisplay();

 private:
  void keep_showing(const search::Progress& progress);

  const std::atomic<std::uint64_t>* indexed_;
  output::StatusLine* line_;
  std::mutex mutex_;
  std::condition_variable ending_;
  bool ended_ = false;
  std::thread thread_;
};

}  // namespace bsgrep::cli
