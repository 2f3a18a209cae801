#include "cli/search_run.hpp"

#include <unistd.h>

#include <utility>

#include "cli/indexing.hpp"
#include "cli/messages/notices.hpp"
#include "cli/messages/progress.hpp"
#include "cli/messages/slips.hpp"
#include "cli/rewriting.hpp"
#include "cli/settings/settings.hpp"
#include "cli/usage_error.hpp"
#include "input/walk/name_filter.hpp"
#include "input/walk/walker.hpp"
#include "output/sinks.hpp"
#include "simd/instruction_set.hpp"

namespace bsgrep::cli {
namespace {

bool input_is_typed(const Request& request, const input::WalkSettings& walk) {
  const bool reads_standard_input = request.has_operands()
                                        ? request.names_standard_input()
                                        : walk.directories != input::Directories::recurse;
  return reads_standard_input && isatty(STDIN_FILENO) != 0;
}

bool can_show_progress(const Request& request, bool has_index) {
  return (request.mode == Mode::bsgrep || has_index) && terminal_is_able() &&
         isatty(STDERR_FILENO) != 0;
}

/// To GNU grep a selected line is a success even under -L. To ripgrep it is a name that is listed.
bool is_success(const search::Outcome& outcome, const Request& request) {
  const bool lists_misses =
      request.as_ripgrep() && request.listing == output::Report::files_without_match;
  return lists_misses ? outcome.missed : outcome.found;
}

}  // namespace

int SearchRun::run() {
  query_ = gather_patterns(request_, console_);
  if (request_.action == Action::explain) return explain();
  if (request_.rewrite != Rewrite::none) return compile() ? rewrite() : status_trouble;
  output::Settings layout = output_settings(request_, destination_);
  if (plainly_selects_nothing(layout.report)) return status_none;
  add_colours(layout, request_, destination_, console_);
  if (request_.which) layout.which_of = query_.main().size();
  return compile() ? search(layout) : status_trouble;
}

bool SearchRun::compile() {
  simd::active_instruction_set();  // A bad BSGREP_SIMD is refused now, not in the middle of a file.
  compiled_ = compile_query(query_, request_, console_);
  return compiled_.has_value();
}

// With --stats the inputs are searched first, so that the plan can say which scanners ran.
int SearchRun::explain() {
  if (!compile()) return status_trouble;
  int status = status_selected;
  if (request_.output.statistics) {
    output::Settings layout = output_settings(request_, destination_);
    layout.report = output::Report::nothing;
    status = search(layout);
    results_.write('\n');
  }
  results_.write(compiled_->pattern->explain());
  return status;
}

/// GNU grep and ripgrep then end at once: they check no pattern, open no file and print no count.
bool SearchRun::plainly_selects_nothing(output::Report report) const {
  using output::Report;
  const std::string_view patterns = query_.main().text();
  const bool invert = request_.search.invert;
  if (request_.as_ripgrep()) return request_.search.max_count == 0 || (patterns.empty() && !invert);
  if (report == Report::files_without_match || report == Report::json) return false;
  if (request_.output.statistics || request_.which) return false;
  if (request_.search.max_count == 0) return true;
  if (query_.has_conditions()) return false;
  if (patterns.empty()) return !invert;
  return invert && request_.extent == match::Extent::anywhere &&
         patterns.find_first_not_of('\n') == std::string_view::npos;
}

search::Settings SearchRun::complete_search_settings(const input::WalkSettings& walk) const {
  search::Settings settings = search_settings(request_);
  settings.utf8_hint = utf8_hint(query_, request_);
  settings.joins_lines = request_.as_ripgrep() && request_.multiline && compiled_->sees_line_ends;
  if (settings.input.archives) settings.input.members = input::choose_members(walk);
  if (request_.replacement) {
    // A mistyped group would otherwise erase text from files.
    const bool is_lenient = request_.as_ripgrep() && request_.rewrite == Rewrite::none;
    settings.replacement.emplace(
        *request_.replacement, compiled_->groups,
        is_lenient ? match::UnknownGroups::empty : match::UnknownGroups::refused);
  }
  for (const auto& pattern : compiled_->wanted_in_file) {
    settings.file_conditions.wanted.push_back(pattern.get());
  }
  for (const auto& pattern : compiled_->unwanted_in_file) {
    settings.file_conditions.unwanted.push_back(pattern.get());
  }
  return settings;
}

int SearchRun::rewrite() {
  input::WalkSettings walk = walk_settings(request_, console_);
  const search::Settings settings = complete_search_settings(walk);
  input::Walker walker(request_.operands, std::move(walk));
  search::Progress progress;
  const Rewriting rewriting{request_, *compiled_->pattern, walker, settings, progress, results_,
                            console_};
  if (request_.rewrite == Rewrite::write) return rewriting.write_files();
  return rewriting.show_diff(is_coloured(request_, destination_));
}

int SearchRun::search(const output::Settings& layout) {
  const std::unique_ptr<search::Sink> sink = output::make_sink(layout, results_);
  const std::unique_ptr<index::Index> index = index_for(request_, *compiled_, layout);
  input::WalkSettings walk = walk_settings(request_, console_);
  const search::Settings settings = complete_search_settings(walk);
  search::Progress progress;
  std::optional<ProgressDisplay> display;
  if (!input_is_typed(request_, walk)) {
    if (can_show_progress(request_, index != nullptr)) {
      display.emplace(progress, index ? &index->bytes_summarised() : nullptr,
                      console_.status_line());
    }
  } else if (!request_.has_operands()) {
    console_.coach("reading what you type; name a file, or use -r to search this directory");
  }
  clean_up_on_signals({.colour = layout.palette && destination_ == Destination::terminal,
                       .status_line = display.has_value()});

  input::Walker walker(request_.operands, std::move(walk), index.get());
  NoticePrinter notices(request_, console_);
  const search::Outcome outcome =
      search::search(*compiled_->pattern, walker, settings, *sink, notices, progress);
  if (!outcome.found) hint_at_trailing_blanks(query_.main(), request_, console_);

  const bool success = is_success(outcome, request_);
  if (success && request_.quiet) return status_selected;
  if (request_.implied_directory && progress.files == 0) {
    if (request_.no_messages) return status_trouble;
    throw std::runtime_error(
        "No files were searched, which means ripgrep probably applied a filter you didn't "
        "expect.\nRunning with --debug will show why files are being skipped.");
  }
  if (notices.met_a_failure()) return status_trouble;
  return success ? status_selected : status_none;
}

}  // namespace bsgrep::cli
