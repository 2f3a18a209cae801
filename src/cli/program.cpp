#include "cli/program.hpp"

#include <unistd.h>

#include <cerrno>
#include <new>
#include <utility>

#include "cli/command_line.hpp"
#include "cli/file_listing.hpp"
#include "cli/help/help.hpp"
#include "cli/indexing.hpp"
#include "input/walk/file_types.hpp"

namespace bsgrep::cli {

Program::Program(Invocation invocation)
    : invocation_(std::move(invocation)),
      destination_(find_destination()),
      console_(invocation_.name) {}

int Program::run(std::span<char* const> arguments) {
  if (invocation_.mode == Mode::ripgrep) survive_closed_pipes();
  try {
    const int status = act_and_report_faults(arguments);
    if (results_) results_->flush();
    // Some file systems tell of a failed write only now.
    if (close(STDOUT_FILENO) != 0 && errno != EINTR) throw output::WriteError(errno);
    return console_.lost_a_message() ? status_trouble : status;
  } catch (const output::WriteError& error) {
    const bool reader_left = error.code() == std::errc::broken_pipe;
    if (reader_left && invocation_.mode == Mode::ripgrep) return status_selected;
    if (!reader_left || invocation_.mode == Mode::grep) console_.say(error.what());
    return status_trouble;
  }
}

int Program::act_and_report_faults(std::span<char* const> arguments) {
  try {
    const bool on_terminal = destination_ == Destination::terminal;
    results_.emplace(STDOUT_FILENO, on_terminal ? &console_.status_line() : nullptr);
    request_ = read_command_line(invocation_, arguments, console_);
    return act();
  } catch (const output::WriteError&) {
    throw;
  } catch (const UsageError& error) {
    return refuse(error);
  } catch (const std::bad_alloc&) {
    search_.reset();
    return fail("memory exhausted");
  } catch (const std::exception& error) {
    return fail(error.what());
  }
}

int Program::act() {
  switch (request_->action) {
    case Action::version: return print(version_text(invocation_));
    case Action::short_version: return print(version_line(invocation_));
    case Action::pcre2_version: return print(pcre2_version_line());
    case Action::help: return print(help_text(invocation_));
    case Action::man_page: return print(ripgrep_man_page());
    case Action::completions: return print(completion_script(request_->shell, invocation_));
    case Action::type_list: return print(input::list_types(request_->walk.type_definitions));
    case Action::index_info: return print(describe_indexes());
    case Action::index_drop: return print(drop_indexes(*request_));
    case Action::files: return list_files(*request_, destination_, *results_, console_);
    case Action::explain:
    case Action::search: break;
  }
  return search_.emplace(*request_, destination_, *results_, console_).run();
}

int Program::print(std::string_view text) {
  results_->write(text);
  return status_selected;
}

int Program::refuse(const UsageError& error) {
  const GnuRefusal& gnu = error.gnu();
  const bool as_grep = invocation_.mode == Mode::grep;
  const std::string_view message = as_grep ? std::string_view(gnu.message) : error.what();
  if (!message.empty()) console_.say(message);
  if (message.empty() || (as_grep && gnu.usage == GnuRefusal::Usage::shown)) {
    console_.write(usage_reminder(invocation_));
  }
  return as_grep ? gnu.status : status_trouble;
}

int Program::fail(std::string_view message) {
  if (results_) results_->flush();
  console_.say(message);
  return status_trouble;
}

}  // namespace bsgrep::cli
