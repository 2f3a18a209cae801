#include "cli/messages/progress.hpp"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <chrono>
#include <string>
#include <system_error>

#include "cli/text.hpp"

namespace bsgrep::cli {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds first_delay{2000};
constexpr std::chrono::milliseconds interval{250};

/// The terminal is someone else's when we run in the background, or wait for a pager to read on.
bool terminal_is_free() {
  const pid_t foreground = tcgetpgrp(STDERR_FILENO);
  pollfd results{STDOUT_FILENO, POLLOUT, 0};
  return (foreground <= 0 || foreground == getpgrp()) && poll(&results, 1, 0) == 1;
}

std::size_t terminal_width() {
  constexpr std::size_t usual = 80;
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usual;
}

std::string progress_text(const search::Progress& progress, std::uint64_t indexed,
                          Clock::duration elapsed) {
  const std::uint64_t files = progress.files;
  const auto seconds = std::chrono::duration_cast<std::chrono::seconds>(elapsed).count();
  if (indexed > 0) {
    return concat({"indexing: ", std::to_string(indexed / 1'000'000), " MB, ",
                   std::to_string(seconds), " s"});
  }
  return concat({"searching: ", files > 1 ? std::to_string(files) + " files, " : "",
                 std::to_string(progress.bytes / 1'000'000), " MB, ", std::to_string(seconds),
                 " s"});
}

}  // namespace

ProgressDisplay::ProgressDisplay(const search::Progress& progress,
                                 const std::atomic<std::uint64_t>* indexed,
                                 output::StatusLine& line)
    : indexed_(indexed), line_(&line) {
  try {
    thread_ = std::thread([this, &progress] { keep_showing(progress); });
  } catch (const std::system_error&) {
    // The search does not need it.
  }
}

ProgressDisplay::~ProgressDisplay() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    ended_ = true;
  }
  ending_.notify_one();
  thread_.join();
  const auto erased = line_->give_way();
}

void ProgressDisplay::keep_showing(const search::Progress& progress) try {
  const Clock::time_point start = Clock::now();
  std::unique_lock lock(mutex_);
  for (auto delay = first_delay; !ending_.wait_for(lock, delay, [this] { return ended_; });
       delay = interval) {
    if (!terminal_is_free()) continue;
    const std::uint64_t indexed = indexed_ != nullptr ? indexed_->load() : 0;
    line_->show(
        progress_text(progress, indexed, Clock::now() - start).substr(0, terminal_width() - 1));
  }
} catch (const std::bad_alloc&) {
  // The search will say so, if it is short of memory too.
}

}  // namespace bsgrep::cli
