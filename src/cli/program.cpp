#include "cli/program.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <new>
#include <utility>

#include "cli/command_line.hpp"
#include "cli/file_listing.hpp"
#include "cli/messages/notices.hpp"
#include "cli/messages/progress.hpp"
#include "cli/options/help.hpp"
#include "cli/settings.hpp"
#include "output/sinks.hpp"
#include "search/search.hpp"
#include "simd/instruction_set.hpp"

namespace bsgrep::cli {
namespace {

/// GNU grep then ends at once: it checks no pattern, opens no file and prints no count.
bool plainly_selects_nothing(const Request& request, const Query& query, output::Report report) {
  using output::Report;
  if (report == Report::files_without_match || report == Report::json) return false;
  if (request.output.statistics) return false;
  if (request.search.max_count == 0) return true;
  if (query.wanted.size() > 1 || !query.unwanted.empty()) return false;
  const std::string_view patterns = query.wanted[0].text();
  if (patterns.empty()) return !request.search.invert;
  return request.search.invert && !request.whole_words && !request.whole_lines &&
         patterns.find_first_not_of('\n') == std::string_view::npos;
}

bool input_is_typed(const Request& request, const input::WalkSettings& walk) {
  const std::vector<std::string>& paths = request.operands.paths;
  const bool reads_standard_input = request.has_operands()
                                        ? std::count(paths.begin(), paths.end(), "-") > 0
                                        : walk.directories != input::Directories::recurse;
  return reads_standard_input && isatty(STDIN_FILENO) != 0;
}

bool can_show_progress(const Request& request) {
  return request.mode == Mode::bsgrep && terminal_is_able() && isatty(STDERR_FILENO) != 0;
}

}  // namespace

Program::Program(Invocation invocation)
    : invocation_(std::move(invocation)),
      destination_(find_destination()),
      console_(invocation_.name) {}

int Program::run(std::span<char* const> arguments) {
  try {
    const int status = act_and_report_faults(arguments);
    if (results_) results_->flush();
    // Some file systems tell of a failed write only now.
    if (close(STDOUT_FILENO) != 0 && errno != EINTR) throw output::WriteError(errno);
    return console_.lost_a_message() ? status_trouble : status;
  } catch (const output::WriteError& error) {
    const bool reader_left = error.code() == std::errc::broken_pipe;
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
    pattern_.reset();
    return fail("memory exhausted");
  } catch (const std::exception& error) {
    return fail(error.what());
  }
}

int Program::act() {
  switch (request_->action) {
    case Action::version: return print(version_text(invocation_));
    case Action::help: return print(help_text(invocation_));
    case Action::completions: return print(completion_script(request_->shell));
    case Action::type_list: return print(type_list());
    case Action::files: return list_files(*request_, destination_, *results_, console_);
    case Action::explain: return explain();
    case Action::search: break;
  }
  return search();
}

int Program::print(std::string_view text) {
  results_->write(text);
  return status_selected;
}

bool Program::compile() {
  simd::active_instruction_set();  // A bad BSGREP_SIMD is refused now, not in the middle of a file.
  pattern_ = compile_query(query_, *request_, console_);
  return pattern_ != nullptr;
}

int Program::explain() {
  query_ = gather_patterns(*request_, console_);
  return compile() ? print(pattern_->explain()) : status_trouble;
}

int Program::search() {
  const Request& request = *request_;
  query_ = gather_patterns(request, console_);
  output::Settings layout = output_settings(request, destination_);
  if (plainly_selects_nothing(request, query_, layout.report)) return status_none;
  if (is_coloured(request, destination_)) layout.palette = palette(console_);
  if (!compile()) return status_trouble;

  search::Settings settings = search_settings(request);
  settings.hint_invalid_utf8 = settings.hint_oddities && query_.needs_utf8();
  const search::Outcome outcome = search_inputs(settings, layout);
  if (outcome.failed && !(outcome.found && request.quiet)) return status_trouble;
  return outcome.found ? status_selected : status_none;
}

search::Outcome Program::search_inputs(const search::Settings& settings,
                                       const output::Settings& layout) {
  input::WalkSettings walk = walk_settings(*request_, console_);
  search::Progress progress;
  std::optional<ProgressDisplay> display;
  if (!input_is_typed(*request_, walk)) {
    if (can_show_progress(*request_)) display.emplace(progress, console_.status_line());
  } else if (!request_->has_operands()) {
    console_.coach("reading what you type; name a file, or use -r to search this directory");
  }
  clean_up_on_signals({.colour = layout.palette && destination_ == Destination::terminal,
                       .status_line = display.has_value()});

  input::Walker walker(std::move(request_->operands), std::move(walk));
  const std::unique_ptr<search::Sink> sink = output::make_sink(layout, *results_);
  NoticePrinter notices(*request_, console_);
  return search::search(*pattern_, walker, settings, *sink, notices, progress);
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
