#include "cli/settings/settings.hpp"
#include "cli/system/host.hpp"
#include "cli/text.hpp"
#include "output/colour_specs.hpp"

namespace bsgrep::cli {
namespace {

using output::Report;

output::Names names(const Request& request) {
  if (request.names) return *request.names;
  const input::Operands& operands = request.operands;
  const bool several = operands.paths.size() > 1 || !operands.lists.empty();
  return several || request.vimgrep ? output::Names::all : output::Names::found_in_directories;
}

/// GNU grep separates groups as soon as context is asked for, even of no lines.
bool separates_groups(const Request& request) {
  const auto before = request.before_context ? request.before_context : request.context;
  const auto after = request.after_context ? request.after_context : request.context;
  return request.as_ripgrep() ? before > 0U || after > 0U : before || after;
}

bool is_line_buffered(const Request& request, Destination destination) {
  if (request.buffering != Buffering::by_destination) return request.buffering == Buffering::lines;
  // stdbuf works through the C library's streams, which we do not use, and leaves its wish here.
  return destination == Destination::terminal || environment("_STDBUF_O");
}

void lay_out_as_ripgrep(output::Settings& settings, const Request& request, bool on_terminal) {
  const bool only_input = request.operands.paths.size() == 1 && request.names_standard_input();
  settings.heading = request.heading.value_or(on_terminal) && !request.vimgrep;
  settings.line_numbers = request.line_numbers.value_or(settings.line_numbers || request.json ||
                                                        (on_terminal && !only_input));
  settings.vimgrep_only_matching = request.only_matching;
  settings.crlf = request.crlf.value_or(false);
}

output::Palette palette_from_environment(Console& console) {
  const std::string_view old_colour = environment("GREP_COLOR").value_or("");
  const output::ChosenPalette chosen =
      output::choose_palette(old_colour, environment("GREP_COLORS").value_or(""));
  if (chosen.uses_grep_color) {
    console.say(concat({"warning: GREP_COLOR='", old_colour,
                        "' is deprecated; use GREP_COLORS='mt=", old_colour, "'"}));
  }
  return chosen.palette;
}

}  // namespace

Report report(const Request& request, Destination destination) {
  if (request.quiet || destination == Destination::null_device) return Report::nothing;
  if (request.listing) return *request.listing;
  if (request.counting) {
    if (!request.as_ripgrep()) return *request.counting;
    if (request.search.invert) return Report::count;
    return request.only_matching ? Report::count_matches : *request.counting;
  }
  if (request.json) return Report::json;
  if (request.vimgrep && (request.as_ripgrep() || !request.only_matching)) return Report::vimgrep;
  return request.only_matching ? Report::only_matching : Report::lines;
}

output::Settings output_settings(const Request& request, Destination destination) {
  const bool on_terminal = destination == Destination::terminal;
  output::Settings settings = request.output;
  settings.report = report(request, destination);
  settings.json_summary = request.json && (request.as_ripgrep() || settings.statistics);
  settings.invert = request.search.invert;
  settings.distances = request.errors.has_value();
  settings.lines = line_format(request);
  settings.encoding = request.encoding();
  settings.names = names(request);
  settings.escape_names = on_terminal && request.mode != Mode::grep;
  settings.heading = request.heading.value_or(false);
  settings.columns = request.columns.value_or(request.vimgrep);
  settings.line_numbers = request.line_numbers.value_or(settings.columns || request.vimgrep);
  if (settings.max_columns == 0U) settings.max_columns.reset();
  if (request.preview_long_lines) settings.long_lines = output::LongLines::preview;
  if (separates_groups(request)) settings.group_separator = request.group_separator;
  settings.line_buffered = is_line_buffered(request, destination);
  if (request.as_ripgrep()) lay_out_as_ripgrep(settings, request, on_terminal);
  return settings;
}

bool is_coloured(const Request& request, Destination destination) {
  const std::optional<std::string_view> no_colour = environment("NO_COLOR");
  if (request.as_ripgrep() && no_colour && request.colour != When::always) return false;
  const bool unasked = request.as_ripgrep() || (request.mode == Mode::bsgrep && !request.json &&
                                                !request.vimgrep && no_colour.value_or("").empty());
  const When when = request.colour.value_or(unasked ? When::on_terminal : When::never);
  return when == When::always ||
         (when == When::on_terminal && destination == Destination::terminal && terminal_is_able());
}

void add_colours(output::Settings& settings, const Request& request, Destination destination,
                 Console& console) {
  if (!is_coloured(request, destination)) return;
  settings.palette = request.as_ripgrep() || !request.colour_specs.empty()
                         ? output::palette_from_specs(request.colour_specs)
                         : palette_from_environment(console);
  if (request.hyperlink_format.empty()) return;
  const std::optional<std::string_view> distribution = environment("WSL_DISTRO_NAME");
  settings.hyperlinks = output::Hyperlinks::parse(
      request.hyperlink_format,
      {host_name(request.hostname_command), distribution ? concat({"wsl$/", *distribution}) : ""});
}

}  // namespace bsgrep::cli
