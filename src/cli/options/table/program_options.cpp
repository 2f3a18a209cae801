// The options that say how files are read, and those about the program itself.

#include <array>

#include "cli/options/table/groups.hpp"
#include "cli/options/values.hpp"
#include "cli/request.hpp"

namespace bsgrep::cli::table {
namespace {

using input::Recognition;
using search::BinaryFiles;

template <Recognition recognition>
void decompress(Request& r, Arg a) {
  input::Settings& input = r.search.input;
  input.decompress = a.on;
  input.recognition = r.as_ripgrep() ? recognition : Recognition::by_content;
  if (a.on) input.preprocessor.command.clear();
}

void preprocess(Request& r, Arg a) {
  r.search.input.preprocessor.command = a.value;
  if (!a.value.empty()) r.search.input.decompress = false;
}

void crlf(Request& r, Arg a) {
  r.crlf = a.on;
  if (a.on) r.search.input.terminator = '\n';
}

void null_data(Request& r, Arg /*a*/) {
  r.search.input.terminator = '\0';
  r.crlf = false;
}

template <BinaryFiles treatment>
void treat_binary(Request& r, Arg a) {
  r.binary_files = a.on ? std::optional(treatment) : std::nullopt;
}

void binary_files(Request& r, Arg a) {
  r.binary_files = choice_of<BinaryFiles>(a,
                                          {{"binary", BinaryFiles::binary},
                                           {"text", BinaryFiles::text},
                                           {"without-match", BinaryFiles::without_match}},
                                          "unknown binary-files type");
}

template <Action action>
void ask_for(Request& r, Arg /*a*/) {
  r.ask_for(action);
}

void completions(Request& r, Arg a) {
  r.shell =
      choice_of<Shell>(a, {{"bash", Shell::bash}, {"zsh", Shell::zsh}, {"fish", Shell::fish}});
  r.ask_for(Action::completions);
}

void generate(Request& r, Arg a) {
  if (a.value == "man") return r.ask_for(Action::man_page);
  r.shell = choice_of<Shell>(a, {{"complete-bash", Shell::bash},
                                 {"complete-zsh", Shell::zsh},
                                 {"complete-fish", Shell::fish},
                                 {"complete-powershell", Shell::powershell}});
  r.ask_for(Action::completions);
}

void use_index(Request& r, Arg a) {
  r.indexing =
      !a.on ? Indexing::none
            : choice_of<Indexing>(a, {{"check", Indexing::checked}, {"trust", Indexing::trusted}});
}

void debug(Request& r, Arg /*a*/) { r.debug = true; }
void check_size(Request& /*r*/, Arg a) { size_of(a); }

// clang-format off
constexpr std::array content_options{
  Option{"decompress", {yes, yes, yes}, common, flag, "read compressed files, known by content",
         decompress<Recognition::by_content>},
  Option{"search-zip", {no, yes, 'z'}, rare, flag, "read compressed files, known by name",
         decompress<Recognition::by_name>, "no-search-zip"},
  Option{"archives", {no, yes, yes}, common, flag, "search inside tar, zip, 7z, cpio and ar",
         [](Request& r, Arg) { r.search.input.archives = true; }},
  Option{"pre", {no, yes, yes}, rare, command_value, "search what COMMAND prints for each file",
         preprocess, "no-pre"},
  Option{"pre-glob", {no, yes, yes}, rare, glob_value, "use --pre only for the paths that match",
         [](Request& r, Arg a) { r.preprocessor_globs.push_back(a.value); }},
  Option{"encoding", {yes, yes, 'E'}, common, {Takes::text, "NAME"},
         "convert from this encoding to UTF-8", choose_encoding, "no-encoding"},
  Option{"binary", {'U', 'U', no}, common, flag, "keep byte-order marks and CR as plain data",
         [](Request& r, Arg) { r.raw_bytes = true; }},
  Option{"crlf", {no, yes, yes}, rare, flag, "lines may end with CR LF", crlf, "no-crlf"},
  Option{"null-data", {'z', 'z', yes}, common, flag, "lines end with NUL", null_data},
  Option{"text", {'a', 'a', 'a'}, common, flag, "print lines of binary files too",
         treat_binary<BinaryFiles::text>, "no-text"},
  Option{"binary", {no, no, yes}, common, flag, "search the binary files of a tree too",
         treat_binary<BinaryFiles::binary>, "no-binary"},
  Option{"", {'I', 'I', no}, common, flag, "skip binary files",
         treat_binary<BinaryFiles::without_match>},
  Option{"binary-files", {yes, yes, no}, rare, {Takes::choice, "TYPE", "binary text without-match"},
         "binary, text (-a) or without-match (-I)", binary_files},
  Option{"mmap", {no, yes, yes}, rare, flag, "map large files into memory",
         [](Request& r, Arg a) { r.maps_files = a.on; }, "no-mmap"},
};

constexpr std::array program_options{
  Option{"threads", {'j', 'j', 'j'}, common, num_value, "use NUM threads, not one for each core",
         [](Request& r, Arg a) { r.threads = count_of(a); }},
  Option{"index", {no, yes, yes}, common, {Takes::optional_choice, "HOW", "check trust"},
         "skip files by an index; trust misses changes", use_index, "no-index"},
  Option{"index-info", {no, yes, yes}, rare, flag, "show the indexes and their sizes",
         ask_for<Action::index_info>},
  Option{"index-drop", {no, yes, yes}, rare, flag, "remove the index of each operand, or of .",
         ask_for<Action::index_drop>},
  Option{"no-messages", {'s', 's', yes}, common, flag, "say nothing of files that cannot be read",
         [](Request& r, Arg a) { r.no_messages = a.on; }, "messages"},
  Option{"debug", {no, yes, yes}, rare, flag, "say which files are skipped, and why", debug},
  Option{"trace", {no, yes, yes}, rare, flag, "", debug},
  Option{"no-config", {no, yes, yes}, rare, flag, "do not read RIPGREP_CONFIG_PATH",
         [](Request&, Arg) {}},
  Option{"regex-size-limit", {no, yes, yes}, rare, size_value, "accepted, and not needed", check_size},
  Option{"dfa-size-limit", {no, yes, yes}, rare, size_value, "accepted, and not needed", check_size},
  Option{"files", {yes, yes, yes}, common, flag, "list the files that would be searched",
         ask_for<Action::files>},
  Option{"explain", {yes, yes, yes}, common, flag, "print the plan for the pattern",
         ask_for<Action::explain>},
  Option{"type-list", {yes, yes, yes}, common, flag, "list the file types",
         ask_for<Action::type_list>},
  Option{"completions", {yes, yes, no}, rare, {Takes::choice, "SHELL", "bash zsh fish"},
         "print completions for bash, zsh or fish", completions},
  Option{"generate", {no, no, yes}, rare,
         {Takes::choice, "KIND", "man complete-bash complete-zsh complete-fish complete-powershell"},
         "print the man page, or complete-SHELL", generate},
  Option{"pcre2-version", {no, yes, yes}, rare, flag, "print the version of PCRE2",
         ask_for<Action::pcre2_version>},
  Option{"version", {'V', 'V', 'V'}, common, flag, "print the version",
         [](Request& r, Arg a) {
           r.ask_for(r.as_ripgrep() && a.spelling == "-V" ? Action::short_version : Action::version);
         }},
  Option{"help", {yes, yes, 'h'}, common, flag, "print this summary", ask_for<Action::help>},
};
// clang-format on

}  // namespace

constinit const OptionGroup content_group{"File contents", content_options};
constinit const OptionGroup program_group{"Other", program_options};

}  // namespace bsgrep::cli::table
