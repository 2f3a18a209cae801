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
    Advice{"g", "use --glob"},
    Advice{".", "hidden files are searched without it"},
    Advice{"ignore-files", "use --gitignore"},
    Advice{"no-ignore-files", "ignore files count only where an option asks for them"},
    Advice{"J jobs", "use -j"},
    Advice{"N", "use --no-line-number"},
    Advice{"p", "use --pretty"},
    Advice{"k column-number", "use --column"},
    Advice{"Q query", "run bsi to search as you type"},
    Advice{"O file-extension", "use --type or --glob"},
    Advice{"andnot", "use --not"},
    Advice{"bool", "use --and and --not"},
    Advice{"depth", "use --max-depth"},
    Advice{"width", "use --max-columns"},
    Advice{"zmax", "use --archives"},
    Advice{"filter", "use --pre"},
    Advice{"generate", "use --completions"},
    Advice{"in-place", "use --replace with --write"},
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

std::string_view closest_name(std::string_view name, Mode mode) {
  std::vector<std::string_view> names;
  for (const Option* option : advertised_options(mode)) names.push_back(option->name);
  for (const Option* option : advertised_options(mode)) names.push_back(option->negation);
  return closest(name, names);
}

std::string advice_for(std::string_view name) {
  if (const auto advice = advice_for_peer(name)) return std::string(*advice);
  const std::string_view meant = closest_name(name, Mode::bsgrep);
  return meant.empty() ? "--help lists the options" : concat({"did you mean --", meant, "?"});
}

/// A letter within a longer word is more likely part of a pattern or of a long name.
std::string advice_for_letter(std::string_view word) {
  if (find_option(word.substr(1), Mode::bsgrep) != nullptr) {
    return concat({"did you mean -", word, "?"});
  }
  // These letters take their value in the same word.
  const bool has_value = word.starts_with("-Q") || word.starts_with("-g") || word.starts_with("-O");
  return std::string(advice_for_peer(word.substr(1, has_value ? 1 : word.size()))
                         .value_or("a pattern that starts with - goes after -e; see --help"));
}

UsageError unknown_to_ripgrep(std::string_view name) {
  const std::string_view meant = closest_name(name, Mode::ripgrep);
  return UsageError(
      concat({"unrecognized flag --", name,
              meant.empty() ? "" : "\n\nsimilar flags that are available: --", meant}));
}

/// GNU's names that begin with `prefix`, less the synonyms of the first.
std::vector<std::string_view> completions_of(std::string_view prefix) {
  const auto effect = [](std::string_view name) { return find_option(name, Mode::grep)->apply; };
  std::vector<std::string_view> names;
  for (const std::string_view name : split(gnu_names, ' ')) {
    if (!name.starts_with(prefix)) continue;
    if (names.empty() || effect(name) != effect(names[0])) names.push_back(name);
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

std::string_view resolve_long(std::string_view word, Mode mode) {
  const std::string_view name = word.substr(0, word.find('=')).substr(2);
  if (find_option(name, mode) != nullptr) return name;
  if (mode == Mode::ripgrep) throw unknown_to_ripgrep(name);

  const std::vector<std::string_view> names = completions_of(name);
  if (names.size() > 1) throw ambiguous(word, names);
  if (names.size() == 1) return names[0];
  throw misuse(concat({"unrecognized option '--", name, "'; ", advice_for(name)}),
               concat({"unrecognized option '", word, "'"}));
}

const Option& resolve_short(std::string_view rest, std::string_view word, Mode mode) {
  if (const Option* option = find_option(rest[0], mode)) return *option;
  if (mode == Mode::ripgrep) {
    const std::size_t length = unicode::decode_first(rest, unicode::Encoding::utf8).length;
    throw UsageError(concat({"unrecognized flag -", rest.substr(0, length)}));
  }
  const std::string complaint = concat({"invalid option -- '", rest.substr(0, 1), "'"});
  throw misuse(concat({complaint, "; ", advice_for_letter(word)}), complaint);
}

UsageError missing_value(const Given& given) {
  const std::string& spelling = given.spelling;
  if (given.mode == Mode::ripgrep) {
    return UsageError(concat(
        {"missing value for flag ", spelling, ": missing argument for option '", spelling, "'"}));
  }
  const bool is_long = spelling.starts_with("--");
  const std::string complaint =
      is_long ? concat({"option '", spelling, "' requires an argument"})
              : concat({"option requires an argument -- '", spelling.substr(1), "'"});
  return misuse(concat({complaint, "; write ", spelling, is_long ? "=" : " ",
                        given.option->value.placeholder}),
                complaint);
}

UsageError unwanted_value(const Given& given, std::string_view value) {
  if (given.mode == Mode::ripgrep) {
    return UsageError(concat({"invalid CLI arguments: unexpected argument for option '",
                              given.spelling, "': \"", value, "\""}));
  }
  const std::string complaint = concat({"option '", given.spelling, "' doesn't allow an argument"});
  return misuse(complaint, complaint);
}

}  // namespace bsgrep::cli
