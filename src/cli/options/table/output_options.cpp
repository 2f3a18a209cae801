// The options that say what to print, and how.

#include <array>

#include "cli/options/table/groups.hpp"
#include "cli/options/values.hpp"
#include "cli/request.hpp"
#include "output/colour_specs.hpp"

namespace bsgrep::cli::table {
namespace {

using output::Report;

constexpr Value when_value{Takes::optional_choice, "WHEN", "auto always never"};

void quiet(Request& r, Arg /*a*/) { r.quiet = true; }

template <Report report>
void count(Request& r, Arg /*a*/) {
  r.make_way();
  r.counting = report;
}

template <Report report>
void list(Request& r, Arg /*a*/) {
  r.make_way();
  r.listing = report;
}

template <Rewrite chosen>
void rewrite(Request& r, Arg /*a*/) {
  if (r.rewrite != Rewrite::none && r.rewrite != chosen) {
    throw UsageError("--diff does not go with --write");
  }
  r.rewrite = chosen;
}

void json(Request& r, Arg a) {
  if (a.on) {
    r.make_way();
    r.listing = r.counting = std::nullopt;
  }
  r.json = a.on;
}

void vimgrep(Request& r, Arg /*a*/) {
  r.vimgrep = true;
  if (!r.as_ripgrep()) r.json = false;
}

void pretty(Request& r, Arg /*a*/) {
  r.colour = When::always;
  r.heading = r.line_numbers = true;
}

template <Buffering buffering>
void buffer(Request& r, Arg a) {
  r.buffering = a.on ? buffering : Buffering::by_destination;
}

template <std::optional<std::uint64_t> Request::*side>
void context(Request& r, Arg a) {
  r.*side = context_length_of(a);
  r.search.passthru = false;
}

void passthru(Request& r, Arg /*a*/) {
  r.context = r.before_context = r.after_context = std::nullopt;
  r.search.passthru = true;
}

// clang-format off
constexpr std::array report_options{
  Option{"only-matching", {'o', 'o', 'o'}, common, flag, "each match, on a line of its own",
         [](Request& r, Arg) { r.only_matching = true; }},
  Option{"replace", {no, yes, 'r'}, common, text_value, "TEXT for each match; $1 is its first group",
         [](Request& r, Arg a) { r.replacement = a.value; }},
  Option{"diff", {no, yes, yes}, common, flag, "with --replace: the changes, as a unified diff",
         rewrite<Rewrite::diff>},
  Option{"write", {no, yes, yes}, common, flag, "with --replace: nothing; change the files",
         rewrite<Rewrite::write>},
  Option{"count", {'c', 'c', 'c'}, common, flag, "the number of selected lines",
         count<Report::count>},
  Option{"count-matches", {yes, yes, yes}, rare, flag, "the number of matches",
         count<Report::count_matches>},
  Option{"include-zero", {no, yes, yes}, rare, flag, "also the counts that are 0",
         [](Request& r, Arg a) { r.output.zero_counts = a.on; }, "no-include-zero"},
  Option{"files-with-matches", {'l', 'l', 'l'}, common, flag, "the files that have a selected line",
         list<Report::files_with_matches>},
  Option{"files-without-match", {'L', 'L', yes}, common, flag, "the files that have none",
         list<Report::files_without_match>},
  Option{"quiet", {'q', 'q', 'q'}, common, flag, "nothing; stop at the first selected line", quiet},
  Option{"silent", {yes, yes, no}, rare, flag, "", quiet},
  Option{"which", {no, yes, yes}, common, flag, "also the numbers of the patterns that match",
         [](Request& r, Arg) { r.which = true; }},
  Option{"vimgrep", {yes, yes, yes}, common, flag, "FILE:LINE:COLUMN:TEXT for each match", vimgrep},
  Option{"json", {yes, yes, yes}, common, flag, "JSON Lines, in ripgrep's schema", json, "no-json"},
  Option{"stats", {yes, yes, yes}, common, flag, "totals, after the results",
         [](Request& r, Arg a) { r.output.statistics = a.on; }, "no-stats"},
};

constexpr std::array layout_options{
  Option{"line-number", {'n', 'n', 'n'}, common, flag, "show line numbers",
         [](Request& r, Arg) { r.line_numbers = true; }},
  Option{"no-line-number", {no, yes, 'N'}, rare, flag, "show no line numbers",
         [](Request& r, Arg) { r.line_numbers = false; }},
  Option{"column", {yes, yes, yes}, common, flag, "show line and column numbers",
         [](Request& r, Arg a) { r.columns = a.on; }, "no-column"},
  Option{"byte-offset", {'b', 'b', 'b'}, rare, flag, "show offsets in bytes",
         [](Request& r, Arg a) { r.output.byte_offsets = a.on; }, "no-byte-offset"},
  Option{"unix-byte-offsets", {'u', 'u', no}, rare, flag, "",
         [](Request& r, Arg) { r.warning = "--unix-byte-offsets (-u) is obsolete"; }},
  Option{"with-filename", {'H', 'H', 'H'}, common, flag, "show file names, even for one file",
         [](Request& r, Arg) { r.names = output::Names::all; }},
  Option{"no-filename", {'h', 'h', 'I'}, common, flag, "show no file names",
         [](Request& r, Arg) { r.names = output::Names::none; }},
  Option{"heading", {yes, yes, yes}, common, flag, "show a file's name once, above its lines",
         [](Request& r, Arg a) { r.heading = a.on; }, "no-heading"},
  Option{"pretty", {no, yes, 'p'}, rare, flag, "--heading -n --color=always", pretty},
  Option{"label", {yes, yes, no}, rare, {Takes::text, "NAME"}, "call standard input NAME",
         [](Request& r, Arg a) { r.output.standard_input_label = a.value; }},
  Option{"null", {'Z', 'Z', '0'}, common, flag, "end file names with NUL",
         [](Request& r, Arg) { r.output.null_after_name = true; }},
  Option{"path-separator", {no, yes, yes}, rare, {Takes::text, "BYTE"}, "print BYTE for each / in a path",
         [](Request& r, Arg a) { r.output.path_separator = path_separator_of(a); }},
  Option{"field-match-separator", {no, yes, yes}, rare, text_value,
         "put TEXT after each field, instead of :",
         [](Request& r, Arg a) { r.output.selected_separator = unescaped(a.value); }},
  Option{"field-context-separator", {no, yes, yes}, rare, text_value,
         "the same for context, instead of -",
         [](Request& r, Arg a) { r.output.context_separator = unescaped(a.value); }},
  Option{"initial-tab", {'T', 'T', no}, rare, flag, "start the text at a tab stop",
         [](Request& r, Arg) { r.output.initial_tab = true; }},
  Option{"trim", {no, yes, yes}, rare, flag, "leave out the indentation",
         [](Request& r, Arg a) { r.output.trim = a.on; }, "no-trim"},
  Option{"max-columns", {yes, 'M', no}, common, num_value,
         "cut long lines to NUM characters at each match",
         [](Request& r, Arg a) { r.output.max_columns = count_of(a); }},
  Option{"max-columns", {no, no, 'M'}, common, num_value, "omit lines of more than NUM bytes",
         [](Request& r, Arg a) { r.output.max_columns = count_of(a); }},
  Option{"max-columns-preview", {no, yes, yes}, rare, flag, "show the start of such lines instead",
         [](Request& r, Arg a) { r.preview_long_lines = a.on; }, "no-max-columns-preview"},
  Option{"color", {yes, yes, no}, common, when_value, "highlight matches: auto, always or never",
         choose_colour},
  Option{"colour", {yes, yes, no}, rare, when_value, "", choose_colour},
  Option{"color", {no, no, yes}, common, {Takes::choice, "WHEN", "auto always ansi never"},
         "highlight matches: auto, always or never",
         [](Request& r, Arg a) {
           r.colour = choice_of<When>(a, {{"auto", When::on_terminal}, {"always", When::always},
                                          {"ansi", When::always}, {"never", When::never}});
         }},
  Option{"colors", {no, yes, yes}, rare, {Takes::text, "SPEC"},
         "change a colour, as in match:fg:blue",
         [](Request& r, Arg a) {
           output::palette_from_specs({&a.value, 1});
           r.colour_specs.push_back(a.value);
         }},
  Option{"hyperlink-format", {no, yes, yes}, rare, {Takes::text, "FORMAT"},
         "make file names into links",
         [](Request& r, Arg a) {
           output::Hyperlinks::parse(a.value, {});
           r.hyperlink_format = a.value;
         }},
  Option{"hostname-bin", {no, yes, yes}, rare, command_value, "ask COMMAND for the host in links",
         [](Request& r, Arg a) { r.hostname_command = a.value; }},
  Option{"line-buffered", {yes, yes, yes}, common, flag, "write each line as soon as it is found",
         buffer<Buffering::lines>, "no-line-buffered"},
  Option{"block-buffered", {no, yes, yes}, rare, flag, "write in blocks, even to a terminal",
         buffer<Buffering::blocks>, "no-block-buffered"},
};

constexpr std::array context_options{
  Option{"after-context", {'A', 'A', 'A'}, common, num_value,
         "show NUM lines after a selected line", context<&Request::after_context>},
  Option{"before-context", {'B', 'B', 'B'}, common, num_value, "show NUM lines before it",
         context<&Request::before_context>},
  Option{"context", {'C', 'C', 'C'}, common, num_value, "show NUM lines on both sides",
         context<&Request::context>},
  Option{"show-function", {no, yes, yes}, common, flag, "show the function or heading above it",
         [](Request& r, Arg) { r.search.show_function = true; }},
  Option{"passthru", {no, yes, yes}, rare, flag, "show all other lines as context", passthru},
  Option{"passthrough", {no, yes, yes}, rare, flag, "", passthru},
  Option{"group-separator", {yes, yes, no}, rare, text_value,
         "put TEXT between groups, instead of --",
         [](Request& r, Arg a) { r.group_separator = a.on ? std::optional(a.value) : std::nullopt; },
         "no-group-separator"},
  Option{"context-separator", {no, yes, yes}, rare, text_value,
         "put TEXT between groups, instead of --",
         [](Request& r, Arg a) {
           r.group_separator = a.on ? std::optional(unescaped(a.value)) : std::nullopt;
         }, "no-context-separator"},
};
// clang-format on

}  // namespace

constinit const OptionGroup report_group{"What to print", report_options};
constinit const OptionGroup layout_group{"Layout", layout_options};
constinit const OptionGroup context_group{"Context", context_options};

}  // namespace bsgrep::cli::table
