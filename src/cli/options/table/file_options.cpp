// The options that say which files to search.

#include <array>

#include "cli/options/table/groups.hpp"
#include "cli/options/values.hpp"
#include "cli/request.hpp"
#include "cli/usage_error.hpp"

namespace bsgrep::cli::table {
namespace {

using Effect = input::FileRule::Effect;
using EditKind = input::TypeDefinitions::Edit::Kind;
using SortKey = input::Order::Key;

constexpr Value type_value{Takes::file_type, "TYPE"};
constexpr Value key_value{Takes::choice, "KEY", "none path modified accessed created"};

void max_depth(Request& r, Arg a) { r.walk.max_depth = count_of(a); }

void follow(Request& r, Arg a) { r.walk.links = a.on ? input::Links::all : input::Links::named; }

template <bool descending>
void sort(Request& r, Arg a) {
  const auto key = choice_of<SortKey>(a, {{"none", SortKey::none},
                                          {"path", SortKey::path},
                                          {"modified", SortKey::modified},
                                          {"accessed", SortKey::accessed},
                                          {"created", SortKey::created}});
  r.walk.order = {key, descending};
}

void obey_git(Request& r, bool obeyed) {
  r.walk.ignore.git_files = obeyed;
  r.walk.gitignore = false;
}

void obey_ignore_files(Request& r, bool obeyed) {
  input::IgnoreSettings& ignore = r.walk.ignore;
  ignore.dot_files = ignore.git_exclude = ignore.git_global = ignore.parents = obeyed;
  obey_git(r, obeyed);
}

void unrestricted(Request& r, Arg /*a*/) {
  switch (++r.restrictions_lifted) {
    case 1: obey_ignore_files(r, false); break;
    case 2: r.walk.hidden = input::Hidden::searched; break;
    case 3: r.binary_files = search::BinaryFiles::binary; break;
    default: throw std::invalid_argument("flag can only be repeated up to 3 times");
  }
}

// clang-format off
constexpr std::array file_options{
  Option{"recursive", {'r', 'r', no}, common, flag, "search directories; with no FILE, this one",
         [](Request& r, Arg) { r.directories = input::Directories::recurse; }},
  Option{"dereference-recursive", {'R', 'R', no}, common, flag,
         "like -r, and follow all symbolic links",
         [](Request& r, Arg a) { r.directories = input::Directories::recurse; follow(r, a); }},
  Option{"follow", {no, yes, 'L'}, rare, flag, "follow all symbolic links", follow, "no-follow"},
  Option{"hidden", {no, yes, '.'}, rare, flag, "search names that start with a dot",
         [](Request& r, Arg a) {
           r.walk.hidden = a.on ? input::Hidden::searched : input::Hidden::skipped;
         }, "no-hidden"},
  Option{"glob", {no, yes, 'g'}, common, glob_value, "search paths that match; skip with !GLOB",
         [](Request& r, Arg a) { r.walk.globs.push_back(a.value); }},
  Option{"iglob", {no, yes, yes}, rare, glob_value, "like --glob, in either case",
         [](Request& r, Arg a) { r.walk.caseless_globs.push_back(a.value); }},
  Option{"glob-case-insensitive", {no, yes, yes}, rare, flag, "take every --glob as an --iglob",
         [](Request& r, Arg a) { r.walk.globs_ignore_case = a.on; }, "no-glob-case-insensitive"},
  Option{"type", {yes, 't', 't'}, common, type_value, "search only files of this type",
         [](Request& r, Arg a) { r.walk.type_choices.push_back({Effect::include, a.value}); }},
  Option{"type-not", {yes, yes, 'T'}, common, type_value, "skip files of this type",
         [](Request& r, Arg a) { r.walk.type_choices.push_back({Effect::exclude, a.value}); }},
  Option{"type-add", {no, yes, yes}, rare, {Takes::text, "TYPE:GLOB"}, "add a glob to a type",
         [](Request& r, Arg a) { r.walk.type_definitions.edits.push_back({EditKind::add, a.value}); }},
  Option{"type-clear", {no, yes, yes}, rare, type_value, "forget the globs of a type",
         [](Request& r, Arg a) {
           r.walk.type_definitions.edits.push_back({EditKind::clear, a.value});
         }},
  Option{"include", {yes, yes, no}, common, glob_value, "search only files whose name matches",
         [](Request& r, Arg a) { r.file_rules.push_back({Effect::include, {a.value}}); }},
  Option{"exclude", {yes, yes, no}, common, glob_value, "skip files whose name matches",
         [](Request& r, Arg a) { r.file_rules.push_back({Effect::exclude, {a.value}}); }},
  Option{"exclude-from", {yes, yes, no}, rare, file_value, "read globs for --exclude from FILE",
         [](Request& r, Arg a) {
           r.file_rules.push_back({Effect::exclude, List::read(a.value, r.mode)});
         }},
  Option{"exclude-dir", {yes, yes, no}, common, glob_value, "skip directories whose name matches",
         [](Request& r, Arg a) { r.walk.excluded_directories.push_back(a.value); }},
  Option{"max-depth", {yes, yes, 'd'}, common, num_value, "descend at most NUM levels", max_depth},
  Option{"maxdepth", {no, yes, yes}, rare, num_value, "", max_depth},
  Option{"max-filesize", {no, yes, yes}, rare, size_value, "skip files larger than SIZE, as in 50M",
         [](Request& r, Arg a) { r.walk.max_file_size = size_of(a); }},
  Option{"one-file-system", {no, yes, yes}, rare, flag, "stay on the file system of each operand",
         [](Request& r, Arg a) { r.walk.one_file_system = a.on; }, "no-one-file-system"},
  Option{"files-from", {yes, yes, yes}, rare, file_value, "search the paths listed in FILE",
         [](Request& r, Arg a) { r.operands.lists.push_back(a.value); }},
  Option{"sort", {no, yes, yes}, common, key_value, "sort by path, modified, accessed or created",
         sort<false>},
  Option{"sortr", {no, yes, yes}, rare, key_value, "the same, in reverse", sort<true>},
  Option{"sort-files", {no, yes, yes}, rare, flag, "",
         [](Request& r, Arg a) { r.walk.order = {a.on ? SortKey::path : SortKey::none}; },
         "no-sort-files"},
  Option{"directories", {'d', 'd', no}, rare, {Takes::choice, "ACTION", "read recurse skip"},
         "read, recurse into or skip directories",
         [](Request& r, Arg a) { r.directories = directories_of(a, r.encoding()); }},
  Option{"devices", {'D', 'D', no}, rare, {Takes::choice, "ACTION", "read skip"},
         "read or skip devices, FIFOs and sockets",
         [](Request& r, Arg a) {
           r.walk.devices = choice_of<input::Devices>(
               a, {{"read", input::Devices::all}, {"skip", input::Devices::none}},
               "unknown devices method");
         }},
};

// As bsgrep, --no-ignore and --ignore are abbreviations of GNU grep's options about case.
constexpr std::array ignore_options{
  Option{"gitignore", {yes, yes, yes}, common, flag, "skip .git and just what git ignores",
         [](Request& r, Arg) { r.walk.gitignore = true; r.walk.ignore.git_files = false; }},
  Option{"ignore-file", {no, yes, yes}, rare, file_value, "obey the rules in FILE too",
         [](Request& r, Arg a) { r.walk.ignore.extra_files.push_back(a.value); }},
  Option{"ignore-file-case-insensitive", {no, yes, yes}, rare, flag, "match rules in either case",
         [](Request& r, Arg a) { r.walk.ignore.ignore_case = a.on; },
         "no-ignore-file-case-insensitive"},
  Option{"unrestricted", {no, yes, 'u'}, rare, flag, "--no-ignore; then --hidden; then --binary",
         unrestricted},
  Option{"no-ignore", {no, no, yes}, rare, flag, "obey no ignore file but --ignore-file's",
         [](Request& r, Arg a) { obey_ignore_files(r, !a.on); }, "ignore"},
  Option{"no-ignore-dot", {no, yes, yes}, rare, flag, "do not obey .ignore and .rgignore",
         [](Request& r, Arg a) { r.walk.ignore.dot_files = !a.on; }, "ignore-dot"},
  Option{"no-ignore-vcs", {no, yes, yes}, rare, flag, "do not obey any of git's rules",
         [](Request& r, Arg a) { obey_git(r, !a.on); }, "ignore-vcs"},
  Option{"no-ignore-exclude", {no, yes, yes}, rare, flag, "do not obey .git/info/exclude",
         [](Request& r, Arg a) { r.walk.ignore.git_exclude = !a.on; }, "ignore-exclude"},
  Option{"no-ignore-global", {no, yes, yes}, rare, flag, "do not obey git's core.excludesFile",
         [](Request& r, Arg a) { r.walk.ignore.git_global = !a.on; }, "ignore-global"},
  Option{"no-ignore-parent", {no, yes, yes}, rare, flag, "do not obey the files above an operand",
         [](Request& r, Arg a) { r.walk.ignore.parents = !a.on; }, "ignore-parent"},
  Option{"no-ignore-files", {no, no, yes}, rare, flag, "do not obey any --ignore-file",
         [](Request& r, Arg a) { r.obeys_extra_ignore_files = !a.on; }, "ignore-files"},
  Option{"no-require-git", {no, yes, yes}, rare, flag, "obey git's rules outside a repository too",
         [](Request& r, Arg a) { r.walk.ignore.require_git = !a.on; }, "require-git"},
  Option{"no-ignore-messages", {no, yes, yes}, rare, flag, "say nothing of faulty ignore files",
         [](Request& r, Arg a) { r.walk.ignore.warnings = !a.on; }, "ignore-messages"},
};
// clang-format on

}  // namespace

constinit const OptionGroup file_group{"Which files", file_options};
constinit const OptionGroup ignore_group{"Ignore files", ignore_options};

}  // namespace bsgrep::cli::table
