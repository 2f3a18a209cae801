#include "cli/messages/console.hpp"

#include <unistd.h>

#include <cerrno>
#include <utility>

#include "cli/text.hpp"
#include "unicode/controls.hpp"

namespace bsgrep::cli {

Console::Console(std::string program_name)
    : program_name_(std::move(program_name)), status_line_(STDERR_FILENO) {}

void Console::say(std::string_view message) { write(line_for(message)); }

void Console::hint(std::string_view message) { try_write(line_for(message)); }

void Console::coach(std::string_view message) {
  if (faces_a_person()) hint(message);
}

void Console::write(std::string_view lines) {
  if (!try_write(lines)) lost_a_message_ = true;
}

bool Console::faces_a_person() const { return terminal_encoding_ && isatty(STDERR_FILENO) != 0; }

std::string Console::line_for(std::string_view message) const {
  if (faces_a_person()) {
    return concat(
        {program_name_, ": ", unicode::escape_controls(message, *terminal_encoding_), "\n"});
  }
  return concat({program_name_, ": ", message, "\n"});
}

bool Console::try_write(std::string_view lines) {
  const auto lock = status_line_.give_way();
  while (!lines.empty()) {
    const ssize_t written = ::write(STDERR_FILENO, lines.data(), lines.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) lines.remove_prefix(written);
  }
  return true;
}

}  // namespace bsgrep::cli
