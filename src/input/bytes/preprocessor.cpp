// The messages are ripgrep's, since programs that call it read them.

#include "input/bytes/preprocessor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <utility>

#include "input/error.hpp"

namespace bsgrep::input {
namespace {

/// Of a command's standard error, this much is kept for the message.
constexpr std::size_t longest_complaint = std::size_t{64} << 10;

struct PipeEnds {
  PipeEnds() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw Error(errno);
    reading = Descriptor(ends[0]);
    writing = Descriptor(ends[1]);
  }

  Descriptor reading;
  Descriptor writing;
};

/// `standard` become its descriptors 0, 1 and 2. Gives 0 or an errno value.
int spawn(pid_t& child, std::string command, std::string argument, std::array<int, 3> standard) {
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  for (int number = 0; number < std::ssize(standard); ++number) {
    ::posix_spawn_file_actions_adddup2(&actions, standard[number], number);
  }
  // A search that has seen enough ends the command by closing its output.
  sigset_t restored;
  ::sigemptyset(&restored);
  ::sigaddset(&restored, SIGPIPE);
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  ::posix_spawnattr_setsigdefault(&attributes, &restored);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);

  const std::array<char*, 3> words{command.data(), argument.data(), nullptr};
  const int error = ::posix_spawnp(&child, words[0], &actions, &attributes, words.data(), environ);
  ::posix_spawnattr_destroy(&attributes);
  ::posix_spawn_file_actions_destroy(&actions);
  return error;
}

std::string in_quotes(std::string_view word) {
  std::string text = "\"";
  for (const char c : word) {
    if (c == '"' || c == '\\') text += '\\';
    text += c;
  }
  return text + '"';
}

std::string framed(std::string_view complaint) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t begin = complaint.find_first_not_of(blanks);
  if (begin == std::string_view::npos) return "<stderr is empty>";
  const std::string rule = '\n' + std::string(79, '-');
  const std::size_t end = complaint.find_last_not_of(blanks) + 1;
  return rule + '\n' + std::string(complaint.substr(begin, end - begin)) + rule;
}

class CommandOutput final : public Stream {
 public:
  CommandOutput(const File& file, const std::string& command, const std::string& path)
      : title_('\'' + in_quotes(command) + ' ' + in_quotes(path) + "': "),
        may_wait_(file.may_wait()) {
    PipeEnds output;
    PipeEnds errors;
    const std::array standard{file.descriptor(), output.writing.number(), errors.writing.number()};
    if (const int error = spawn(child_, command, path, standard)) {
      throw Error(error, "preprocessor command could not start: " + title_ + Error(error).what() +
                             " (os error " + std::to_string(error) + ')');
    }
    output_ = std::move(output.reading);
    errors_ = std::move(errors.reading);
  }
  CommandOutput(const CommandOutput&) = delete;
  CommandOutput& operator=(const CommandOutput&) = delete;

  ~CommandOutput() override {
    output_ = Descriptor();
    errors_ = Descriptor();
    if (child_ != 0) await_success();
  }

  std::size_t read(std::span<char> room) override {
    // Both pipes are served, or a command with much to complain of would never finish.
    while (output_.number() >= 0 || errors_.number() >= 0) {
      std::array<pollfd, 2> pipes{{{output_.number(), POLLIN}, {errors_.number(), POLLIN}}};
      if (::poll(pipes.data(), pipes.size(), -1) < 0 && errno != EINTR) throw Error(errno);
      if (pipes[1].revents != 0) {
        const std::size_t size = read_or_close(errors_, room);
        if (complaint_.size() < longest_complaint) complaint_.append(room.data(), size);
      }
      if (pipes[0].revents != 0) {
        if (const std::size_t size = read_or_close(output_, room)) return size;
      }
    }
    if (child_ == 0 || await_success()) return 0;
    throw Error(ECHILD, "preprocessor command failed: " + title_ + framed(complaint_));
  }

  [[nodiscard]] bool may_wait() const override { return may_wait_; }

 private:
  static std::size_t read_or_close(Descriptor& pipe, std::span<char> room) {
    const ssize_t size = ::read(pipe.number(), room.data(), room.size());
    if (size < 0 && errno != EINTR) throw Error(errno);
    if (size == 0) pipe = Descriptor();
    return size > 0 ? size : 0;
  }

  bool await_success() {
    int status = 0;
    while (::waitpid(child_, &status, 0) < 0 && errno == EINTR) {
    }
    child_ = 0;
    return status == 0;
  }

  std::string title_;
  bool may_wait_;
  pid_t child_ = 0;
  Descriptor output_;
  Descriptor errors_;
  std::string complaint_;
};

}  // namespace

std::unique_ptr<Stream> preprocessed(const File& file, const std::string& command,
                                     const std::string& path) {
  return std::make_unique<CommandOutput>(file, command, path);
}

}  // namespace bsgrep::input
