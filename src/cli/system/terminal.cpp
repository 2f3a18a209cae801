#include "cli/system/terminal.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <string_view>

#include "cli/invocation.hpp"
#include "output/writer.hpp"

namespace bsgrep::cli {
namespace {

/// Other threads go on writing until the process ends, so the descriptor is taken from them first.
void write_last(int descriptor, std::string_view text) {
  const int copy = dup(descriptor);
  if (copy >= 0) dup2(open("/dev/null", O_WRONLY), descriptor);
  [[maybe_unused]] const ssize_t written =
      write(copy >= 0 ? copy : descriptor, text.data(), text.size());
}

template <bool colour, bool status_line>
void clean_up_and_end(int signal_number) {
  if (colour) write_last(STDOUT_FILENO, "\33[m\33[K");
  if (status_line) write_last(STDERR_FILENO, "\r\33[K");
  std::raise(signal_number);
}

}  // namespace

void occupy_closed_descriptors() {
  // Each is opened so that its usual use fails, and takes the lowest free number.
  if (fcntl(STDIN_FILENO, F_GETFD) < 0) open("/dev/null", O_PATH);
  if (fcntl(STDOUT_FILENO, F_GETFD) < 0) open("/", O_RDONLY);
  if (fcntl(STDERR_FILENO, F_GETFD) < 0) open("/", O_RDONLY);
}

Destination find_destination() {
  if (isatty(STDOUT_FILENO) != 0) return Destination::terminal;
  return output::is_null_device(STDOUT_FILENO) ? Destination::null_device : Destination::other;
}

bool standard_input_has_data() {
  struct stat status {};
  return fstat(STDIN_FILENO, &status) == 0 && !S_ISCHR(status.st_mode) && !S_ISDIR(status.st_mode);
}

bool terminal_is_able() { return environment("TERM").value_or("dumb") != "dumb"; }

// Unlike ignoring the signal, a handler is not handed down to the programs that we start.
void survive_closed_pipes() {
  std::signal(SIGPIPE, [](int) {});
}

void clean_up_on_signals(Traces traces) {
  if (!traces.colour && !traces.status_line) return;
  struct sigaction action {};
  action.sa_flags = static_cast<int>(SA_RESETHAND);
  action.sa_handler = !traces.status_line ? clean_up_and_end<true, false>
                      : traces.colour     ? clean_up_and_end<true, true>
                                          : clean_up_and_end<false, true>;
  for (const int signal_number : {SIGINT, SIGQUIT, SIGTERM}) {
    struct sigaction before {};
    sigaction(signal_number, nullptr, &before);
    if (before.sa_handler != SIG_IGN) sigaction(signal_number, &action, nullptr);
  }
}

}  // namespace bsgrep::cli
