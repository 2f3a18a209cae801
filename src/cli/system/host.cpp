#include "cli/system/host.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <climits>

#include "cli/text.hpp"

namespace bsgrep::cli {
namespace {

using HostName = std::array<char, HOST_NAME_MAX + 1>;

/// Empty if it fails.
std::string output_of(std::string command) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) return {};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  const std::array<char*, 2> arguments{command.data(), nullptr};
  pid_t child = 0;
  const int fault =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);

  // A command that prints without end is cut off by the closing of the pipe.
  constexpr std::size_t most_bytes = 4096;
  std::string text;
  HostName piece{};
  for (ssize_t size = 0;
       text.size() < most_bytes && (size = read(ends[0], piece.data(), piece.size())) > 0;) {
    text.append(piece.data(), size);
  }
  close(ends[0]);
  int status = 0;
  return fault == 0 && waitpid(child, &status, 0) == child && status == 0 ? text : "";
}

}  // namespace

std::string host_name(const std::string& command) {
  if (!command.empty()) {
    const std::string printed = output_of(command);
    if (!trimmed(printed).empty()) return std::string(trimmed(printed));
  }
  HostName name{};
  return gethostname(name.data(), name.size() - 1) == 0 ? name.data() : "";
}

}  // namespace bsgrep::cli
