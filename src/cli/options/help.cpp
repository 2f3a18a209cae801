#include "cli/options/help.hpp"

#include <algorithm>

#include "cli/options/option.hpp"
#include "cli/text.hpp"
#include "input/walk/file_types.hpp"

namespace bsgrep::cli {
namespace {

constexpr std::string_view examples = R"(
Examples:
  bsgrep 'a(b|c)*a' file.txt              lines that match
  bsgrep -rn --gitignore -t cpp TODO      a source tree, with line numbers
  bsgrep error --and disk --not test log  lines with both words, not the third
  bsgrep --decompress -c ' 500 ' log.gz   a count in a compressed file
)";

constexpr std::string_view closing = R"(
The status is 0 if a line was selected, 1 if none was, and 2 after an error.
See 'man bsgrep' for the rest.
)";

std::string synopsis(const Invocation& invocation) {
  return concat({"Usage: ", invocation.name, " [OPTION]... PATTERNS [FILE]...\n"});
}

std::string spelling(const Option& option) {
  std::string text = option.letter == 0 ? "  " : std::string{'-', option.letter};
  if (option.name.empty()) return text;
  text += concat({option.letter == 0 ? "  --" : ", --", option.name});
  if (option.needs_value()) return concat({text, "=", option.value.placeholder});
  if (option.value.takes == Takes::nothing) return text;
  return concat({text, "[=", option.value.placeholder, "]"});
}

std::string help_line(const Option& option) {
  constexpr std::size_t summary_column = 31;
  std::string line = concat({"  ", spelling(option), "  "});
  line.resize(std::max(line.size(), summary_column), ' ');
  return concat({line, option.summary, "\n"});
}

}  // namespace

std::string help_text(const Invocation& invocation) {
  std::string text = synopsis(invocation);
  text += "Print the lines of each FILE, or of standard input, that match PATTERNS.\n";
  text += invocation.mode == Mode::grep
              ? "This is bsgrep, standing in for GNU grep: -G is the default syntax.\n"
              : examples;
  for (const OptionGroup& group : option_groups()) {
    text += concat({"\n", group.title, ":\n"});
    for (Option option : group.options) {
      if (!has_letter(option, invocation.mode)) option.letter = 0;
      if (!option.summary.empty()) text += help_line(option);
    }
  }
  return concat({text, closing});
}

std::string version_text(const Invocation& invocation) {
  if (invocation.mode == Mode::bsgrep) return "bsgrep " BSGREP_VERSION "\n";
  // Scripts look for "GNU grep" in the first line, and take its last word for the version.
  return concat({invocation.name, " (bsgrep " BSGREP_VERSION ", compatible with GNU grep) 3.8\n",
                 "This program is bsgrep. It is not part of the GNU project.\n"});
}

std::string usage_reminder(const Invocation& invocation) {
  return concat(
      {synopsis(invocation), "Try '", invocation.name, " --help' for more information.\n"});
}

std::string type_list() {
  std::string list;
  for (const input::FileType& type : input::file_types()) {
    list += concat({type.name, ":"});
    for (const std::string_view glob : split(type.globs, ' ')) list += concat({" ", glob, ","});
    list.back() = '\n';
  }
  return list;
}

}  // namespace bsgrep::cli
