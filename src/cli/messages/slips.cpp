#include "cli/messages/slips.hpp"

#include <algorithm>
#include <string>

#include "cli/text.hpp"
#include "simd/bytes.hpp"

namespace bsgrep::cli {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

std::string_view trouble_with_glob(std::string_view glob) {
  if (glob.find('}', glob.find(',', glob.find('{'))) != nowhere) {
    return "braces are no operators in a glob; give the option once for each choice";
  }
  if (glob.find_first_not_of('/', glob.find('/')) != nowhere) {
    return "within a directory, a glob sees only the last part of a path";
  }
  return {};
}

}  // namespace

void hint_at_detached_colour(std::span<char* const> words, const Request& request,
                             Console& console) {
  const auto is_detached = [](std::string_view option, std::string_view next) {
    return option == "--color" && (next == "always" || next == "never" || next == "auto");
  };
  const auto option = std::adjacent_find(words.begin(), words.end(), is_detached);
  if (!request.reads_as_text() || option == words.end()) return;
  console.hint(concat({"'", option[1], "' is taken as an operand; write --color=", option[1]}));
}

void hint_at_empty_pattern(std::string_view file, std::string_view lines, const Request& request,
                           Console& console) {
  if (!request.reads_as_text() || request.whole_lines || request.whole_words) return;
  const std::size_t gap = lines.starts_with('\n') ? 0 : lines.find("\n\n");
  if (gap == nowhere || lines.find_first_not_of('\n') == nowhere) return;
  const std::size_t before = gap == 0 ? 0 : simd::count(lines.substr(0, gap + 1), '\n');
  console.hint(concat({file, ":", std::to_string(before + 1),
                       ": this empty line is a pattern that matches every line"}));
}

void hint_at_locale(std::string_view utf8_patterns, const Request& request, Console& console) {
  const std::string_view chosen = environment("LC_ALL").value_or("");
  if (!request.reads_as_text() || chosen == "C" || chosen == "POSIX") return;
  const bool has_operators = request.syntax.syntax != syntax::Syntax::fixed &&
                             utf8_patterns.find_first_of("[*+?{") != nowhere;
  if (!has_operators && request.syntax.letter_case == syntax::Case::exact) return;
  console.hint("the locale is not UTF-8, so the pattern is read as bytes; set LC_ALL=C.UTF-8");
}

void hint_at_globs(const input::WalkSettings& walk, const Request& request, Console& console) {
  if (!request.reads_as_text() || walk.directories != input::Directories::recurse) return;
  const auto check = [&console](std::string_view glob) {
    const std::string_view trouble = trouble_with_glob(glob);
    if (!trouble.empty()) console.hint(concat({glob, ": ", trouble}));
  };
  for (const FileRules& rules : request.file_rules) {
    if (!rules.globs.file) check(rules.globs.text);
  }
  std::for_each(walk.excluded_directories.begin(), walk.excluded_directories.end(), check);
}

}  // namespace bsgrep::cli
