#include "cli/messages/slips.hpp"

#include <unistd.h>

#include <algorithm>
#include <string>

#include "cli/text.hpp"
#include "input/decode/converter.hpp"
#include "input/walk/file_types.hpp"
#include "simd/bytes.hpp"

namespace bsgrep::cli {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

std::string_view trouble_with_glob(std::string_view glob) {
  if (glob.find('}', glob.find(',', glob.find('{'))) != nowhere) {
    return "braces are no operators in a glob; give the option once for each choice, or use --glob";
  }
  if (glob.find_first_not_of('/', glob.find('/')) != nowhere) {
    return "within a directory, a glob sees only the last part of a path; use --glob";
  }
  return {};
}

constexpr std::string_view decimal_digits = "0123456789";

bool is_number(std::string_view word) {
  return !word.empty() && word.find_first_not_of(decimal_digits) == nowhere;
}

bool names_a_type(std::string_view word) { return input::define_types({}).contains(word); }

/// `$1` or `${name}`, which make no sense in a pattern.
bool names_a_group(std::string_view word) {
  for (std::size_t at = word.find('$'); at != nowhere; at = word.find('$', at + 1)) {
    const bool is_literal = at > 0 && (word[at - 1] == '\\' || word[at - 1] == '[');
    if (!is_literal && word.find_first_of("0123456789{", at) == at + 1) return true;
  }
  return false;
}

/// Only the usual spellings: iconv also takes such names as `us` and `500`.
bool names_an_encoding(const std::string& word) {
  return word.size() > 4 && input::is_known_encoding(word, input::Standard::web);
}

/// A name that ends like a compressed file's, and exists.
bool is_packed_file(const std::string& path) {
  const auto ends = [&path](std::string_view ending) { return path.ends_with(ending); };
  const std::vector<std::string_view> endings =
      split(".gz .tgz .bz2 .xz .lzma .zst .lz4 .br .Z", ' ');
  return std::any_of(endings.begin(), endings.end(), ends) && access(path.c_str(), F_OK) == 0;
}

std::string habit_in(const Bundle& bundle, const Arguments& arguments) {
  const std::string_view word = bundle.word;
  const std::string_view tail = word.substr(2);
  const std::string& next = bundle.next;
  // The next word is the pattern, if nothing else can be.
  const bool next_is_spare = arguments.operands.size() > 1 || arguments.has("regexp");
  if (word.starts_with("-r") && names_a_group(tail)) {
    return "-r searches directories; use --replace";
  }
  if (word.ends_with('r') && next_is_spare && names_a_group(next) &&
      !arguments.has("fixed-strings") && !arguments.has("replace")) {
    return "-r searches directories; use --replace";
  }
  if (word.starts_with("-T") && tail.size() > 1 && names_a_type(tail)) {
    return concat({"-T aligns the text; to skip a type, use --type-not=", tail});
  }
  // If the next word were the pattern, the one after it would be a file.
  const bool pattern_follows =
      arguments.has("regexp") ||
      (arguments.operands.size() > 1 && access(arguments.operands[1].c_str(), F_OK) != 0);
  if (word == "-T" && pattern_follows && names_a_type(next)) {
    return "-T aligns the text; to skip a type, use --type-not=" + next;
  }
  const std::size_t fuzzy = word.find('Z');
  if (fuzzy != nowhere && is_number(word.substr(fuzzy + 1))) {
    return concat(
        {"-Z ends names with NUL; to allow errors, use --fuzzy=", word.substr(fuzzy + 1)});
  }
  if (word.ends_with('E') && pattern_follows && names_an_encoding(next)) {
    return "-E is extended syntax; use --encoding=" + next;
  }
  if ((word == "-d" && is_number(next)) || (word.starts_with("-d") && is_number(tail))) {
    return "-d says what to do with directories; use --max-depth";
  }
  if (word == "-uu" || word == "-uuu") return "nothing is skipped unless an option asks for it";
  if (word.ends_with('0') && !is_number(word.substr(word.size() - 2)) &&
      (arguments.has("files") || arguments.has("files-with-matches")) &&
      word.find_first_of("ABCmejM") == nowhere) {
    return "-0 asks for no lines of context; to end names with NUL, use -Z";
  }
  return {};
}

}  // namespace

void hint_at_habits(const Arguments& arguments, Console& console) {
  if (arguments.has("binary")) return;
  for (const Bundle& bundle : arguments.bundles) {
    const std::string habit = habit_in(bundle, arguments);
    if (!habit.empty()) console.hint(habit);
  }
  if (arguments.has("null-data") && !arguments.has("decompress") && !arguments.has("archives") &&
      std::any_of(arguments.operands.begin(), arguments.operands.end(), is_packed_file)) {
    console.hint("-z ends lines with NUL; to read compressed files, use --decompress");
  }
}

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
  if (!request.reads_as_text() || request.extent != match::Extent::anywhere) return;
  const std::size_t gap = lines.starts_with('\n') ? 0 : lines.find("\n\n");
  if (gap == nowhere || lines.find_first_not_of('\n') == nowhere) return;
  const std::size_t before = gap == 0 ? 0 : simd::count(lines.substr(0, gap + 1), '\n');
  console.hint(concat({file, ":", std::to_string(before + 1),
                       ": this empty line is a pattern that matches every line"}));
}

void hint_at_trailing_blanks(const PatternList& list, const Request& request, Console& console) {
  if (!request.reads_as_text() || request.search.invert) return;
  const std::string_view text = list.text();
  for (std::size_t end = text.find('\n', 1); end != nowhere; end = text.find('\n', end + 1)) {
    if (text[end - 1] != ' ' && text[end - 1] != '\t') continue;
    const std::string place = list.place_of(end);
    if (!place.empty()) {
      return console.hint(place + "this pattern has a trailing blank, which must match too");
    }
  }
}

void hint_at_locale(std::string_view utf8_patterns, const Request& request, Console& console) {
  const std::string_view chosen = environment("LC_ALL").value_or("");
  if (!request.reads_as_text() || chosen == "C" || chosen == "POSIX") return;
  const bool has_operators =
      request.matcher != "fgrep" && utf8_patterns.find_first_of("[*+?{") != nowhere;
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
