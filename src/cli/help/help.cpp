#include "cli/help/help.hpp"

#include <algorithm>

#include "cli/options/option.hpp"
#include "cli/text.hpp"
#include "match/compile.hpp"
#include "match/pcre/pcre_pattern.hpp"

namespace bsgrep::cli {
namespace {

constexpr std::string_view bsgrep_opening =
    R"(Print the lines of each FILE, or of standard input, that match PATTERNS.
The default syntax is extended (-E), or Perl's for a pattern that needs it.

Examples:
  bsgrep 'a(b|c)*a' file.txt              lines that match
  bsgrep -rn --gitignore -t cpp TODO      a source tree, with line numbers
  bsgrep error --and disk --not test log  lines with both words, not the third
  bsgrep --decompress -c ' 500 ' log.gz   a count in a compressed file
)";

constexpr std::string_view grep_opening =
    R"(Print the lines of each FILE, or of standard input, that match PATTERNS.
This is bsgrep, standing in for GNU grep: -G is the default syntax.
)";

constexpr std::string_view ripgrep_opening =
    R"(Print the lines that match in each FILE and directory. With none, search
standard input if it is a pipe or a file, and else the working directory.
Hidden files, binary files and what ignore files name are skipped.
This is bsgrep, standing in for ripgrep, whose syntax is the default.
)";

constexpr std::string_view closing = R"(
The status is 0 if a line was selected, 1 if none was, and 2 after an error.
)";

std::string synopsis(const Invocation& invocation) {
  return concat({"Usage: ", invocation.name, " [OPTION]... PATTERNS [FILE]...\n"});
}

std::string spelling(const Option& option, Mode mode) {
  const char letter = option.letter(mode);
  std::string text = letter == 0 ? "  " : std::string{'-', letter};
  if (option.name.empty()) return text;
  text += concat({letter == 0 ? "  --" : ", --", option.name});
  if (option.value.is_needed()) return concat({text, "=", option.value.placeholder});
  if (option.value.takes == Takes::nothing) return text;
  return concat({text, "[=", option.value.placeholder, "]"});
}

std::string help_line(const Option& option, Mode mode) {
  constexpr std::size_t summary_column = 31;
  std::string line = concat({"  ", spelling(option, mode), "  "});
  if (line.size() > summary_column) {
    line.replace(line.size() - 2, 2, "\n" + std::string(summary_column, ' '));
  } else {
    line.resize(summary_column, ' ');
  }
  return concat({line, option.summary, "\n"});
}

/// Programs look for an option in the help of grep and ripgrep to learn whether it is there.
bool is_in_help(const Option& option, Mode mode) {
  return option.exists_in(mode) && !option.summary.empty() &&
         (mode != Mode::bsgrep || option.use == Use::common);
}

}  // namespace

std::string help_text(const Invocation& invocation) {
  const Mode mode = invocation.mode;
  std::string text = synopsis(invocation);
  text += mode == Mode::grep     ? grep_opening
          : mode == Mode::bsgrep ? bsgrep_opening
                                 : ripgrep_opening;
  for (const OptionGroup* group : option_groups()) {
    text += concat({"\n", group->title, ":\n"});
    for (const Option& option : group->options) {
      if (is_in_help(option, mode)) text += help_line(option, mode);
    }
  }
  return concat(
      {text, closing,
       mode == Mode::ripgrep
           ? "Most switches are undone by adding or dropping no-. See 'man bsrg' for more.\n"
           : "See 'man bsgrep' for the rarer options, and for the rest.\n"});
}

// Scripts look for "GNU grep" in the line and take its last word for the version, or else for a
// number after "ripgrep".
std::string version_line(const Invocation& invocation) {
  switch (invocation.mode) {
    case Mode::grep:
      return invocation.name + " (bsgrep " BSGREP_VERSION ", compatible with GNU grep) 3.8\n";
    case Mode::ripgrep: return "ripgrep 15.2.0 (bsgrep, standing in for it)\n";
    case Mode::bsgrep: break;
  }
  return "bsgrep " BSGREP_VERSION "\n";
}

std::string version_text(const Invocation& invocation) {
  std::string text = version_line(invocation);
  if (invocation.mode == Mode::grep) {
    text += "This program is bsgrep. It is not part of the GNU project.\n";
  } else if (invocation.mode == Mode::ripgrep) {
    text += "\nfeatures:+pcre2\n\n" + pcre2_version_line() +
            "This program is bsgrep " BSGREP_VERSION ". It is not part of the ripgrep project.\n";
  }
  return text;
}

std::string pcre2_version_line() {
  return concat({"PCRE2 ", match::pcre2_version(), " is available (JIT is ",
                 match::pcre2_has_jit() ? "" : "un", "available)\n"});
}

std::string_view ripgrep_man_page() {
  return
#include "cli/bsrg_man_page.inc"
      ;
}

std::string usage_reminder(const Invocation& invocation) {
  return concat(
      {synopsis(invocation), "Try '", invocation.name, " --help' for more information.\n"});
}

}  // namespace bsgrep::cli
