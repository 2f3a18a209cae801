#include "cli/messages/notices.hpp"

#include <cerrno>
#include <utility>

#include "cli/messages/oddities.hpp"
#include "cli/text.hpp"
#include "input/error.hpp"
#include "input/ignore/files.hpp"

namespace bsgrep::cli {

namespace {

using Kind = search::Notice::Kind;

/// On one thread, ripgrep words the errors of its walk otherwise.
bool ripgrep_walks_alone(const Request& request) {
  if (request.threads == 1 || request.walk.order.key != input::Order::Key::none) return true;
  const std::vector<std::string>& paths = request.operands.paths;
  if (paths.size() != 1) return false;
  const std::optional<input::Status> status = input::status_if_present(paths[0]);
  return !status || !S_ISDIR(status->st_mode);
}

}  // namespace

std::string cause_in(Mode mode, std::string_view cause, int error) {
  if (mode != Mode::ripgrep || cause != input::Error(error).what()) return std::string(cause);
  return concat({cause, " (os error ", std::to_string(error), ")"});
}

std::string NoticePrinter::message_for(const search::Notice& notice) const {
  const std::string& name =
      notice.standard_input ? request_->output.standard_input_label : notice.path;
  if (notice.oddity) return concat({name, ": ", wording(*notice.oddity)});
  switch (notice.kind) {
    case Kind::input_is_output: return name + ": input file is also the output";
    case Kind::binary_file_matches: return name + ": binary file matches";
    case Kind::directory_loop:
      if (!request_->as_ripgrep()) return name + ": warning: recursive directory loop";
      return concat({"File system loop found: ", name, " points to an ancestor ", notice.reason});
    default: break;
  }
  const bool is_wordy = request_->as_ripgrep() && notice.is_from_walk && notice.is_failure() &&
                        notice.error != 0 && ripgrep_walks_alone(*request_);
  return concat({name, is_wordy ? concat({": IO error for operation on ", name}) : "", ": ",
                 cause_in(request_->mode, notice.reason, notice.error)});
}

void NoticePrinter::report(const search::Notice& notice) {
  // ripgrep passes over its own output in silence, and takes a loop for an error.
  if (request_->as_ripgrep() && notice.kind == Kind::input_is_output) return;
  if (notice.is_failure() || (request_->as_ripgrep() && notice.kind == Kind::directory_loop)) {
    failed_ = true;
  }
  // A hint is the only sign that matches were missed, while a failure shows in the status too.
  if (notice.is_hint()) return console_->hint(message_for(notice));
  if (request_->no_messages && notice.kind != Kind::binary_file_matches) return;
  console_->say(message_for(notice));
  if (notice.error == EISDIR && request_->mode == Mode::bsgrep && !request_->directories &&
      !std::exchange(met_directory_, true)) {
    console_->hint("use -r to search directories");
  }
}

}  // namespace bsgrep::cli
