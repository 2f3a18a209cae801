#include <array>

#include "cli/options/option.hpp"
#include "cli/options/values.hpp"
#include "cli/request.hpp"

namespace bsgrep::cli {
namespace {

using Text = std::string_view;
using Effect = input::FileRule::Effect;
using output::Report;

constexpr Value flag{};
constexpr Value patterns_value{Takes::text, "PATTERNS"};
constexpr Value num_value{Takes::text, "NUM"};
constexpr Value glob_value{Takes::text, "GLOB"};
constexpr Value file_value{Takes::file, "FILE"};
constexpr Value type_value{Takes::file_type, "TYPE"};
constexpr Value when_value{Takes::optional_choice, "WHEN", "auto always never"};

// Synonyms share their function, which is how an abbreviation of both is known to be safe.
void fixed_strings(Request& r, Text /*value*/) { choose_matcher(r, "fgrep"); }
void ignore_case(Request& r, Text /*value*/) { r.syntax.letter_case = syntax::Case::ignore; }
void quiet(Request& r, Text /*value*/) { r.quiet = true; }

// clang-format off
constexpr std::array pattern_options{
  Option{'e', "regexp", patterns_value, "search for PATTERNS, one a line",
         [](Request& r, Text v) { r.patterns.push_back({std::string(v)}); }},
  Option{'f', "file", file_value, "search for the patterns in FILE",
         [](Request& r, Text v) { r.patterns.push_back(List::read(v)); }},
  Option{0, "and", patterns_value, "a line must match this too",
         [](Request& r, Text v) { r.also_wanted.emplace_back(v); }},
  Option{0, "not", patterns_value, "a line must not match this",
         [](Request& r, Text v) { r.unwanted.emplace_back(v); }},
  Option{'E', "extended-regexp", flag, "extended syntax: a(b|c)+",
         [](Request& r, Text) { choose_matcher(r, "egrep"); }},
  Option{'G', "basic-regexp", flag, "basic syntax: a\\(b\\|c\\)\\+",
         [](Request& r, Text) { choose_matcher(r, "grep"); }},
  Option{'F', "fixed-strings", flag, "plain strings, with no operators", fixed_strings},
  Option{0, "fixed-regexp", flag, "", fixed_strings},
  Option{'P', "perl-regexp", flag, "Perl syntax, run by PCRE2",
         [](Request& r, Text) { choose_matcher(r, "perl"); }},
  Option{'X', "", {Takes::text, "MATCHER"}, "", choose_matcher},
  Option{0, "set-ops", flag, "A&B matches both; ~A all but A",
         [](Request& r, Text) { r.syntax.set_operators = syntax::SetOperators::on; }},
};

constexpr std::array matching_options{
  Option{'i', "ignore-case", flag, "match letters in either case", ignore_case},
  Option{'y', "", flag, "", ignore_case},
  Option{'S', "smart-case", flag, "like -i, unless a pattern has a capital",
         [](Request& r, Text) { r.syntax.letter_case = syntax::Case::smart; }},
  Option{0, "no-ignore-case", flag, "cancel -i and --smart-case",
         [](Request& r, Text) { r.syntax.letter_case = syntax::Case::exact; }},
  Option{'w', "word-regexp", flag, "a match must be a whole word",
         [](Request& r, Text) { r.whole_words = true; }},
  Option{'x', "line-regexp", flag, "a match must be a whole line",
         [](Request& r, Text) { r.whole_lines = true; }},
  Option{'v', "invert-match", flag, "select the lines that do not match",
         [](Request& r, Text) { r.search.invert = true; }},
  Option{'m', "max-count", num_value, "leave a file after NUM selected lines",
         [](Request& r, Text v) { r.search.max_count = parse_max_count(v); }},
};

constexpr std::array report_options{
  Option{'o', "only-matching", flag, "each match, on a line of its own",
         [](Request& r, Text) { r.only_matching = true; }},
  Option{'c', "count", flag, "the number of selected lines",
         [](Request& r, Text) { r.counting = Report::count; }},
  Option{0, "count-matches", flag, "the number of matches",
         [](Request& r, Text) { r.counting = Report::count_matches; }},
  Option{'l', "files-with-matches", flag, "the files that have a selected line",
         [](Request& r, Text) { r.listing = Report::files_with_matches; }},
  Option{'L', "files-without-match", flag, "the files that have none",
         [](Request& r, Text) { r.listing = Report::files_without_match; }},
  Option{'q', "quiet", flag, "nothing; stop at the first selected line", quiet},
  Option{0, "silent", flag, "", quiet},
  Option{0, "vimgrep", flag, "FILE:LINE:COLUMN:TEXT for each match",
         [](Request& r, Text) { r.format = Report::vimgrep; }},
  Option{0, "json", flag, "JSON Lines, in ripgrep's schema",
         [](Request& r, Text) { r.format = Report::json; r.listing = r.counting = std::nullopt; }},
  Option{0, "stats", flag, "totals, after the results",
         [](Request& r, Text) { r.output.statistics = true; }},
};

constexpr std::array layout_options{
  Option{'n', "line-number", flag, "show line numbers",
         [](Request& r, Text) { r.output.line_numbers = true; }},
  Option{0, "column", flag, "show line and column numbers",
         [](Request& r, Text) { r.output.line_numbers = r.output.columns = true; }},
  Option{'b', "byte-offset", flag, "show offsets in bytes",
         [](Request& r, Text) { r.output.byte_offsets = true; }},
  Option{'u', "unix-byte-offsets", flag, "",
         [](Request& r, Text) { r.warning = "--unix-byte-offsets (-u) is obsolete"; }},
  Option{'H', "with-filename", flag, "show file names, even for one file",
         [](Request& r, Text) { r.names = output::Names::all; }},
  Option{'h', "no-filename", flag, "show no file names",
         [](Request& r, Text) { r.names = output::Names::none; }},
  Option{0, "heading", flag, "show a file's name once, above its lines",
         [](Request& r, Text) { r.output.heading = true; }},
  Option{0, "no-heading", flag, "cancel --heading",
         [](Request& r, Text) { r.output.heading = false; }},
  Option{0, "label", {Takes::text, "NAME"}, "call standard input NAME",
         [](Request& r, Text v) { r.output.standard_input_label = v; }},
  Option{'Z', "null", flag, "end file names with NUL",
         [](Request& r, Text) { r.output.null_after_name = true; }},
  Option{'T', "initial-tab", flag, "start the text at a tab stop",
         [](Request& r, Text) { r.output.initial_tab = true; }},
  Option{'M', "max-columns", num_value, "cut long lines to NUM characters at each match",
         [](Request& r, Text v) { r.output.max_columns = parse_count(v, "--max-columns"); }},
  Option{0, "color", when_value, "highlight matches: auto, always or never", choose_colour},
  Option{0, "colour", when_value, "", choose_colour},
  Option{0, "line-buffered", flag, "write each line as soon as it is found",
         [](Request& r, Text) { r.output.line_buffered = true; }},
};

constexpr std::array context_options{
  Option{'A', "after-context", num_value, "show NUM lines after a selected line",
         [](Request& r, Text v) { r.after_context = parse_context_length(v); }},
  Option{'B', "before-context", num_value, "show NUM lines before it",
         [](Request& r, Text v) { r.before_context = parse_context_length(v); }},
  Option{'C', "context", num_value, "show NUM lines on both sides; also -NUM",
         [](Request& r, Text v) { r.context = parse_context_length(v); }},
  Option{0, "group-separator", {Takes::text, "TEXT"}, "put TEXT between groups, instead of --",
         [](Request& r, Text v) { r.group_separator = v; }},
  Option{0, "no-group-separator", flag, "put nothing between groups",
         [](Request& r, Text) { r.group_separator.reset(); }},
};

constexpr std::array file_options{
  Option{'r', "recursive", flag, "search directories; with no FILE, this one",
         [](Request& r, Text) { r.directories = input::Directories::recurse; }},
  Option{'R', "dereference-recursive", flag, "like -r, and follow all symbolic links",
         [](Request& r, Text) {
           r.directories = input::Directories::recurse;
           r.walk.links = input::Links::all;
         }},
  Option{0, "gitignore", flag, "skip .git and all that git ignores",
         [](Request& r, Text) { r.walk.gitignore = true; }},
  Option{'t', "type", type_value, "search only files of this type",
         [](Request& r, Text v) { r.walk.types.push_back(parse_file_type(v)); }},
  Option{0, "type-not", type_value, "skip files of this type",
         [](Request& r, Text v) { r.walk.excluded_types.push_back(parse_file_type(v)); }},
  Option{0, "include", glob_value, "search only files whose name matches",
         [](Request& r, Text v) { r.file_rules.push_back({Effect::include, {std::string(v)}}); }},
  Option{0, "exclude", glob_value, "skip files whose name matches",
         [](Request& r, Text v) { r.file_rules.push_back({Effect::exclude, {std::string(v)}}); }},
  Option{0, "exclude-from", file_value, "read globs for --exclude from FILE",
         [](Request& r, Text v) { r.file_rules.push_back({Effect::exclude, List::read(v)}); }},
  Option{0, "exclude-dir", glob_value, "skip directories whose name matches",
         [](Request& r, Text v) { r.walk.excluded_directories.emplace_back(v); }},
  Option{0, "max-depth", num_value, "descend at most NUM levels",
         [](Request& r, Text v) { r.walk.max_depth = parse_count(v, "--max-depth"); }},
  Option{0, "files-from", file_value, "search the paths listed in FILE",
         [](Request& r, Text v) { r.operands.lists.emplace_back(v); }},
  Option{'d', "directories", {Takes::choice, "ACTION", "read recurse skip"},
         "read, recurse into or skip directories",
         [](Request& r, Text v) { r.directories = parse_directories(v, r.encoding()); }},
  Option{'D', "devices", {Takes::choice, "ACTION", "read skip"},
         "read or skip devices, FIFOs and sockets",
         [](Request& r, Text v) { r.walk.devices = parse_devices(v); }},
};

constexpr std::array content_options{
  Option{0, "decompress", flag, "read gzip, bzip2, xz and zstd",
         [](Request& r, Text) { r.search.input.decompress = true; }},
  Option{0, "encoding", {Takes::text, "NAME"}, "convert from this encoding to UTF-8",
         [](Request& r, Text v) { r.search.input.encoding = parse_encoding(v); }},
  Option{'U', "binary", flag, "take marks, CR and accents as raw bytes",
         [](Request& r, Text) { r.raw_bytes = true; }},
  Option{'z', "null-data", flag, "lines end with NUL",
         [](Request& r, Text) { r.search.input.terminator = '\0'; }},
  Option{'a', "text", flag, "print lines of binary files too",
         [](Request& r, Text) { r.search.binary_files = search::BinaryFiles::text; }},
  Option{'I', "", flag, "skip binary files",
         [](Request& r, Text) { r.search.binary_files = search::BinaryFiles::without_match; }},
  Option{0, "binary-files", {Takes::choice, "TYPE", "binary text without-match"},
         "binary, text (-a) or without-match (-I)",
         [](Request& r, Text v) { r.search.binary_files = parse_binary_files(v); }},
};

constexpr std::array program_options{
  Option{'j', "threads", num_value, "use NUM threads, not one for each core",
         [](Request& r, Text v) { r.threads = parse_count(v, "--threads"); }},
  Option{'s', "no-messages", flag, "say nothing of files that cannot be read",
         [](Request& r, Text) { r.no_messages = true; }},
  Option{0, "files", flag, "list the files that would be searched",
         [](Request& r, Text) { r.ask_for(Action::files); }},
  Option{0, "explain", flag, "print the plan for the pattern",
         [](Request& r, Text) { r.ask_for(Action::explain); }},
  Option{0, "type-list", flag, "list the file types",
         [](Request& r, Text) { r.ask_for(Action::type_list); }},
  Option{0, "completions", {Takes::choice, "SHELL", "bash zsh fish"},
         "print completions for bash, zsh or fish",
         [](Request& r, Text v) { r.shell = parse_shell(v); r.ask_for(Action::completions); }},
  Option{'V', "version", flag, "print the version",
         [](Request& r, Text) { r.ask_for(Action::version); }},
  Option{0, "help", flag, "print this summary",
         [](Request& r, Text) { r.ask_for(Action::help); }},
};
// clang-format on

constexpr std::array groups{
    OptionGroup{"Patterns", pattern_options},      OptionGroup{"Matching", matching_options},
    OptionGroup{"What to print", report_options},  OptionGroup{"Layout", layout_options},
    OptionGroup{"Context", context_options},       OptionGroup{"Which files", file_options},
    OptionGroup{"File contents", content_options}, OptionGroup{"Other", program_options},
};

template <class Predicate>
const Option* find_option_if(Predicate is_wanted) {
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) {
      if (is_wanted(option)) return &option;
    }
  }
  return nullptr;
}

}  // namespace

std::span<const OptionGroup> option_groups() { return groups; }

const Option* find_option(char letter) {
  return find_option_if([letter](const Option& o) { return letter != 0 && o.letter == letter; });
}

const Option* find_option(std::string_view name) {
  return find_option_if([name](const Option& o) { return !name.empty() && o.name == name; });
}

std::vector<const Option*> advertised_options() {
  std::vector<const Option*> options;
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) {
      if (!option.summary.empty()) options.push_back(&option);
    }
  }
  return options;
}

}  // namespace bsgrep::cli
