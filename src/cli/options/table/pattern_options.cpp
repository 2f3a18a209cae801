// The options that say what to look for.

#include <array>

#include "cli/options/table/groups.hpp"
#include "cli/options/values.hpp"
#include "cli/request.hpp"
#include "cli/text.hpp"
#include "cli/usage_error.hpp"

namespace bsgrep::cli::table {
namespace {

using syntax::Case;

constexpr Value patterns_value{Takes::text, "PATTERNS"};

// Synonyms share their function, which is how an abbreviation of both is known to be safe.
void fixed_strings(Request& r, Arg a) {
  if (a.on) choose_matcher(r, "fgrep");
  if (!a.on && r.matcher == "fgrep") r.matcher.clear();
}

void ignore_case(Request& r, Arg /*a*/) { r.syntax.letter_case = Case::ignore; }
void exact_case(Request& r, Arg /*a*/) { r.syntax.letter_case = Case::exact; }

void no_unicode(Request& r, Arg a) {
  r.syntax.repertoire = a.on ? syntax::Repertoire::ascii : syntax::Repertoire::unicode;
}

void pattern_file(Request& r, Arg a) {
  if (r.as_ripgrep() && a.value == "-" && r.reads_patterns_from_input()) {
    throw std::runtime_error("error reading -f/--file from stdin: stdin has already been consumed");
  }
  r.patterns.push_back(List::read(a.value, r.mode));
}

void fuzzy(Request& r, Arg a) {
  const std::uint64_t errors = count_of(a);
  if (errors > match::most_fuzzy_errors) {
    throw UsageError("--fuzzy allows at most " + std::to_string(match::most_fuzzy_errors) +
                     " errors");
  }
  r.errors = static_cast<std::uint32_t>(errors);
}

void engine(Request& r, Arg a) {
  const auto chosen = look_up<Engine>(
      a.value, {{"default", Engine::usual}, {"pcre2", Engine::perl}, {"auto", Engine::either}});
  if (!chosen) throw bad_choice(a, concat({"unrecognized regex engine '", a.value, "'"}));
  r.engine = *chosen;
}

// clang-format off
constexpr std::array pattern_options{
  Option{"regexp", {'e', 'e', 'e'}, common, patterns_value, "search for PATTERNS",
         [](Request& r, Arg a) { r.patterns.push_back({pattern_of(a)}); }},
  Option{"file", {'f', 'f', 'f'}, common, file_value, "search for the patterns in FILE, one a line",
         pattern_file},
  Option{"and", {yes, yes, yes}, common, patterns_value, "a line must match this too",
         [](Request& r, Arg a) { r.also_wanted.push_back(pattern_of(a)); }},
  Option{"not", {yes, yes, yes}, common, patterns_value, "a line must not match this",
         [](Request& r, Arg a) { r.unwanted.push_back(pattern_of(a)); }},
  Option{"scope", {no, yes, yes}, common, {Takes::choice, "SCOPE", "line file"},
         "apply --and and --not to each line or file",
         [](Request& r, Arg a) {
           r.scope = choice_of<Scope>(a, {{"line", Scope::line}, {"file", Scope::file}});
         }},
  Option{"extended-regexp", {'E', 'E', no}, common, flag, "extended syntax: a(b|c)+",
         [](Request& r, Arg) { choose_matcher(r, "egrep"); }},
  Option{"basic-regexp", {'G', 'G', no}, common, flag, "basic syntax: a\\(b\\|c\\)\\+",
         [](Request& r, Arg) { choose_matcher(r, "grep"); }},
  Option{"fixed-strings", {'F', 'F', 'F'}, common, flag, "plain strings, with no operators",
         fixed_strings, "no-fixed-strings"},
  Option{"fixed-regexp", {yes, yes, no}, rare, flag, "", fixed_strings},
  Option{"perl-regexp", {'P', 'P', no}, common, flag, "Perl syntax: a.*?b(?=c)",
         [](Request& r, Arg) { choose_matcher(r, "perl"); }},
  Option{"", {'X', 'X', no}, rare, {Takes::text, "MATCHER"}, "",
         [](Request& r, Arg a) { choose_matcher(r, a.value); }},
  Option{"pcre2", {no, yes, 'P'}, rare, flag, "Perl syntax, with look-around and \\1",
         [](Request& r, Arg a) { r.engine = a.on ? Engine::perl : Engine::usual; }, "no-pcre2"},
  Option{"engine", {no, yes, yes}, rare, {Takes::choice, "ENGINE", "default pcre2 auto"},
         "syntax: default, pcre2, or auto for either", engine},
  Option{"auto-hybrid-regex", {no, yes, yes}, rare, flag, "",
         [](Request& r, Arg a) { r.engine = a.on ? Engine::either : Engine::usual; },
         "no-auto-hybrid-regex"},
  Option{"set-ops", {yes, yes, no}, rare, flag, "add the operators A&B (both) and ~A (not A)",
         [](Request& r, Arg) { r.syntax.set_operators = syntax::SetOperators::on; }},
  Option{"no-unicode", {no, yes, yes}, rare, flag, "match bytes, with ASCII's classes and cases",
         no_unicode, "unicode"},
  Option{"no-pcre2-unicode", {no, yes, yes}, rare, flag, "", no_unicode, "pcre2-unicode"},
};

constexpr std::array matching_options{
  Option{"ignore-case", {'i', 'i', 'i'}, common, flag, "match letters in either case", ignore_case},
  Option{"", {'y', 'y', no}, rare, flag, "", ignore_case},
  Option{"smart-case", {yes, 'S', 'S'}, common, flag, "like -i, unless a pattern has a capital",
         [](Request& r, Arg) { r.syntax.letter_case = Case::smart; }},
  Option{"no-ignore-case", {yes, yes, no}, rare, flag, "cancel -i and --smart-case", exact_case},
  Option{"case-sensitive", {no, yes, 's'}, rare, flag, "cancel -i and --smart-case", exact_case},
  Option{"word-regexp", {'w', 'w', 'w'}, common, flag, "a match must be a whole word",
         [](Request& r, Arg) {
           if (r.as_ripgrep() || r.extent != match::Extent::line) r.extent = match::Extent::word;
         }},
  Option{"line-regexp", {'x', 'x', 'x'}, common, flag, "a match must be a whole line",
         [](Request& r, Arg) { r.extent = match::Extent::line; }},
  Option{"invert-match", {'v', 'v', 'v'}, common, flag, "select the lines that do not match",
         [](Request& r, Arg a) { r.search.invert = a.on; }, "no-invert-match"},
  Option{"multiline", {no, yes, 'U'}, common, flag, "let a match span lines",
         [](Request& r, Arg a) {
           r.multiline = a.on;
           if (a.on) r.search.stop_on_nonmatch = false;
         }, "no-multiline"},
  Option{"multiline-dotall", {no, yes, yes}, rare, flag, "under --multiline, let . match a newline",
         [](Request& r, Arg a) {
           r.syntax.dot = a.on ? syntax::Dot::anything : syntax::Dot::but_newline;
         }, "no-multiline-dotall"},
  Option{"fuzzy", {no, yes, yes}, common, {Takes::optional_choice, "NUM", "1 2 3"},
         "allow NUM wrong characters, or 1", fuzzy},
  Option{"max-count", {'m', 'm', 'm'}, common, num_value, "leave a file after NUM selected lines",
         [](Request& r, Arg a) { r.search.max_count = max_count_of(a); }},
  Option{"stop-on-nonmatch", {no, yes, yes}, rare, flag,
         "leave a file where a run of matches ends",
         [](Request& r, Arg) { r.search.stop_on_nonmatch = true; r.multiline = false; }},
};
// clang-format on

}  // namespace

constinit const OptionGroup pattern_group{"Patterns", pattern_options};
constinit const OptionGroup matching_group{"Matching", matching_options};

}  // namespace bsgrep::cli::table
