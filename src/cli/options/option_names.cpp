#include "cli/options/option_names.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "cli/text.hpp"

namespace bsgrep::cli {
namespace {

/// GNU grep's long options, in the order in which it lists those that an abbreviation could mean.
constexpr std::string_view gnu_names =
    "basic-regexp extended-regexp fixed-regexp fixed-strings perl-regexp after-context "
    "before-context binary-files byte-offset context color colour count devices directories "
    "exclude exclude-from exclude-dir file files-with-matches files-without-match group-separator "
    "help include ignore-case no-ignore-case initial-tab label line-buffered line-number "
    "line-regexp max-count no-filename no-group-separator no-messages null null-data only-matching "
    "quiet recursive dereference-recursive regexp invert-match silent text binary "
    "unix-byte-offsets version with-filename word-regexp";

struct Advice {
  std::string_view spellings;  ///< letters and long names
  std::string_view instead;
};

/// For options that people bring from ripgrep and ugrep.
constexpr std::array advice_for_peers{
    Advice{"g glob iglob", "use --include, --exclude or --exclude-dir"},
    Advice{". hidden", "hidden files are searched without it"},
    Advice{"no-ignore no-ignore-vcs unrestricted", "ignore files count only under --gitignore"},
    Advice{"ignore-files", "use --gitignore"},
    Advice{"search-zip", "use --decompress"},
    Advice{"pcre2", "use -P"},
    Advice{"follow", "use -R"},
    Advice{"case-sensitive", "use --no-ignore-case"},
    Advice{"crlf", "CRLF is understood without it"},
    Advice{"J jobs", "use -j"},
    Advice{"N no-line-number", "lines are numbered only under -n or --column"},
    Advice{"p pretty", "use --heading -n --color=always"},
    Advice{"k column-number", "use --column"},
    Advice{"type-add", "use --include"},
    Advice{"andnot", "use --not"},
    Advice{"depth maxdepth", "use --max-depth"},
    Advice{"width max-columns-preview", "use --max-columns"},
    Advice{"sort sort-files", "files always come in the order of their directory"},
    Advice{"replace", "bsgrep does not replace; pipe its output to sed"},
    Advice{"multiline", "a match never spans lines, but -z makes a text file one line"},
};

std::optional<std::string_view> advice_for_peer(std::string_view spelling) {
  for (const Advice& advice : advice_for_peers) {
    for (const std::string_view known : split(advice.spellings, ' ')) {
      if (known == spelling) return advice.instead;
    }
  }
  return std::nullopt;
}

UsageError misuse(const std::string& message, const std::string& gnu_message) {
  return {message, {gnu_message, GnuRefusal::Usage::shown}};
}

std::string advice_for(std::string_view name) {
  if (const auto advice = advice_for_peer(name)) return std::string(*advice);
  std::vector<std::string_view> names;
  for (const Option* option : advertised_options()) names.push_back(option->name);
  const std::string_view meant = closest(name, names);
  return meant.empty() ? "--help lists the options" : concat({"did you mean --", meant, "?"});
}

/// A letter within a longer word is more likely part of a pattern or of a long name.
std::string advice_for_letter(std::string_view word) {
  if (find_option(word.substr(1)) != nullptr) return concat({"did you mean -", word, "?"});
  return std::string(advice_for_peer(word.substr(1))
                         .value_or("a pattern that starts with - goes after -e; see --help"));
}

/// GNU's names that begin with `prefix`, less the synonyms of the first.
std::vector<std::string_view> completions_of(std::string_view prefix) {
  std::vector<std::string_view> names;
  for (const std::string_view name : split(gnu_names, ' ')) {
    if (!name.starts_with(prefix)) continue;
    if (names.empty() || find_option(name)->apply != find_option(names[0])->apply) {
      names.push_back(name);
    }
  }
  return names;
}

UsageError ambiguous(std::string_view word, const std::vector<std::string_view>& names) {
  std::string list;
  std::string gnu_list;
  for (const std::string_view name : names) {
    list += concat({" --", name});
    gnu_list += concat({" '--", name, "'"});
  }
  return misuse(concat({"option ", word, " could be any of", list}),
                concat({"option '", word, "' is ambiguous; possibilities:", gnu_list}));
}

}  // namespace

const Option& resolve_long(std::string_view word) {
  const std::string_view name = word.substr(0, word.find('=')).substr(2);
  if (const Option* exact = find_option(name)) return *exact;

  const std::vector<std::string_view> names = completions_of(name);
  if (names.size() > 1) throw ambiguous(word, names);
  if (names.size() == 1) return *find_option(names[0]);
  throw misuse(concat({"unrecognized option '--", name, "'; ", advice_for(name)}),
               concat({"unrecognized option '", word, "'"}));
}

const Option& resolve_short(char letter, std::string_view word, Mode mode) {
  const Option* option = find_option(letter);
  if (option != nullptr && has_letter(*option, mode)) return *option;

  const std::string complaint = concat({"invalid option -- '", {&letter, 1}, "'"});
  throw misuse(concat({complaint, "; ", advice_for_letter(word)}), complaint);
}

UsageError missing_value(const Option& option, Form form) {
  const std::string_view letter(&option.letter, 1);
  const std::string usage =
      form == Form::letter ? concat({"-", letter, " "}) : concat({"--", option.name, "="});
  const std::string complaint = form == Form::letter
                                    ? concat({"option requires an argument -- '", letter, "'"})
                                    : concat({"option '--", option.name, "' requires an argument"});
  return misuse(concat({complaint, "; write ", usage, option.value.placeholder}), complaint);
}

UsageError unwanted_value(const Option& option) {
  const std::string complaint = concat({"option '--", option.name, "' doesn't allow an argument"});
  return misuse(complaint, complaint);
}

}  // namespace bsgrep::cli
