#include "cli/settings.hpp"

#include <unistd.h>

#include <algorithm>

#include "cli/cores.hpp"
#include "cli/messages/slips.hpp"
#include "cli/options/values.hpp"
#include "cli/text.hpp"
#include "cli/usage_error.hpp"

namespace bsgrep::cli {
namespace {

using output::Report;

/// An option that chooses among the files of a tree stands for -r too, but never takes a pipeline's
/// input away.
input::Directories directories(const Request& request) {
  if (request.directories) return *request.directories;
  const input::WalkSettings& walk = request.walk;
  const bool about_trees =
      walk.gitignore || walk.max_depth || !walk.types.empty() || !walk.excluded_types.empty();
  const bool recurse = request.action == Action::files ||
                       (about_trees && (request.has_operands() || !standard_input_has_data()));
  return recurse ? input::Directories::recurse : input::Directories::read;
}

Report report(const Request& request, Destination destination) {
  if (request.quiet || destination == Destination::null_device) return Report::nothing;
  if (request.listing) return *request.listing;
  if (request.counting) return *request.counting;
  if (request.only_matching && request.format != Report::json) return Report::only_matching;
  return request.format.value_or(Report::lines);
}

output::Names names(const Request& request) {
  if (request.names) return *request.names;
  const input::Operands& operands = request.operands;
  const bool several = operands.paths.size() > 1 || !operands.lists.empty();
  return several || request.format == Report::vimgrep ? output::Names::all
                                                      : output::Names::found_in_directories;
}

std::size_t block_size(std::string_view text) {
  constexpr std::uint64_t largest = std::uint64_t{1} << 30;
  return std::clamp<std::uint64_t>(parse_count(text, "BSGREP_BLOCK_SIZE"), 1, largest);
}

}  // namespace

match::LineFormat line_format(const Request& request) {
  const char terminator = request.search.input.terminator;
  const bool crlf = request.reads_as_text() && terminator == '\n';
  return {terminator, crlf ? match::FinalCr::line_ending : match::FinalCr::data};
}

match::Settings match_settings(const Request& request) {
  match::Settings settings{.syntax = request.syntax, .lines = line_format(request)};
  syntax::Options& syntax = settings.syntax;
  if (syntax.set_operators == syntax::SetOperators::off) {
    if (request.mode == Mode::grep && request.matcher.empty()) {
      syntax.syntax = syntax::Syntax::basic;
    }
  } else if (syntax.syntax != syntax::Syntax::extended) {
    throw UsageError("--set-ops needs extended syntax, so it does not go with -F, -G or -P");
  }
  if (request.mode == Mode::bsgrep) syntax.escapes = syntax::Escapes::modern;
  if (request.reads_as_text()) syntax.accents = syntax::Accents::either_spelling;

  if (request.whole_words) settings.extent = match::Extent::word;
  if (request.whole_lines) settings.extent = match::Extent::line;
  if (const auto disabled = environment("BSGREP_DISABLE")) {
    settings.optimisations = match::Optimisations::without(*disabled);
  }
  return settings;
}

input::WalkSettings walk_settings(const Request& request, Console& console) {
  input::WalkSettings settings = request.walk;
  settings.locale = request.syntax.locale;
  settings.directories = directories(request);
  hint_at_globs(settings, request, console);
  for (const auto& [effect, globs] : request.file_rules) {
    if (!globs.file) {
      settings.file_rules.push_back({effect, globs.text});
      continue;
    }
    const std::string lines = lines_of_file(globs, request, console);
    for (const std::string_view line : split(lines, '\n')) {
      const std::string_view glob = line.substr(0, line.find_last_not_of(" \t\r\v\f") + 1);
      if (!glob.empty()) settings.file_rules.push_back({effect, std::string(glob)});
    }
  }
  return settings;
}

search::Settings search_settings(const Request& request) {
  search::Settings settings = request.search;
  settings.before_context = request.before_context.value_or(request.context.value_or(0));
  settings.after_context = request.after_context.value_or(request.context.value_or(0));
  settings.quit_when_found = request.quiet && !request.output.statistics;
  settings.standard_input_label = request.output.standard_input_label;
  settings.output_file = input::regular_file_id(STDOUT_FILENO);
  settings.threads = request.threads > 0 ? request.threads : cores_by_affinity();
  if (request.threads == 0) {
    settings.thread_quota = [] { return quota_in_cores("/"); };
    // About twice what a thread costs in a virtual machine, with its memory and its end.
    settings.time_alone = std::chrono::milliseconds(2);
  }

  if (request.mode == Mode::grep) settings.text_locale = request.syntax.locale;
  // JSON can carry any bytes. Like ripgrep, we spare its reader only the binary files of a tree.
  if (settings.binary_files == search::BinaryFiles::binary &&
      report(request, Destination::other) == Report::json &&
      directories(request) != input::Directories::recurse) {
    settings.binary_files = search::BinaryFiles::text;
    settings.locate_nul_in_text = settings.input.terminator != '\0';
  }
  if (request.reads_as_text()) settings.input.marks = input::Marks::decode;
  settings.hint_oddities = request.reads_as_text();
  if (const auto size = environment("BSGREP_BLOCK_SIZE")) {
    settings.input.block_size = block_size(*size);
  }
  return settings;
}

output::Settings output_settings(const Request& request, Destination destination) {
  output::Settings settings = request.output;
  settings.report = report(request, destination);
  settings.invert = request.search.invert;
  settings.lines = line_format(request);
  settings.encoding = request.encoding();
  settings.names = names(request);
  if (request.format == Report::vimgrep) settings.line_numbers = settings.columns = true;
  if (settings.max_columns == 0U) settings.max_columns.reset();
  if (request.context || request.before_context || request.after_context) {
    settings.group_separator = request.group_separator;
  }
  if (destination == Destination::terminal) {
    settings.line_buffered = true;
    settings.escape_names = request.mode == Mode::bsgrep;
  }
  return settings;
}

bool is_coloured(const Request& request, Destination destination) {
  const bool unasked = request.mode == Mode::bsgrep && !request.format &&
                       environment("NO_COLOR").value_or("").empty();
  const When when = request.colour.value_or(unasked ? When::on_terminal : When::never);
  return when == When::always ||
         (when == When::on_terminal && destination == Destination::terminal && terminal_is_able());
}

output::Palette palette(Console& console) {
  const std::string_view old_colour = environment("GREP_COLOR").value_or("");
  const output::ChosenPalette chosen =
      output::choose_palette(old_colour, environment("GREP_COLORS").value_or(""));
  if (chosen.uses_grep_color) {
    console.say(concat({"warning: GREP_COLOR='", old_colour,
                        "' is deprecated; use GREP_COLORS='mt=", old_colour, "'"}));
  }
  return chosen.palette;
}

}  // namespace bsgrep::cli
