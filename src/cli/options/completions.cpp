#include "cli/options/completions.hpp"

#include <string_view>

#include "cli/options/option.hpp"
#include "cli/text.hpp"
#include "input/walk/file_types.hpp"

namespace bsgrep::cli {
namespace {

/// The words to offer as an option's value, separated by spaces.
std::string offered_words(const Value& value) {
  if (value.takes != Takes::file_type) return std::string(value.choices);
  std::string names;
  for (const input::FileType& type : input::file_types()) {
    names += concat({names.empty() ? "" : " ", type.name});
  }
  return names;
}

/// "-e" and "--regexp", or whichever of them there is.
std::vector<std::string> spellings(const Option& option) {
  std::vector<std::string> all;
  if (option.letter != 0) all.push_back({'-', option.letter});
  if (!option.name.empty()) all.push_back(concat({"--", option.name}));
  return all;
}

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char c : text) {
    if (special.find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

// Bash splits --name=value into three words.
constexpr std::string_view bash_opening = R"sh(_bsgrep() {
  local word=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} words
  if [[ $word == = ]]; then
    option+='=' word=''
  elif [[ $option == = ]]; then
    option=${COMP_WORDS[COMP_CWORD - 2]}=
  fi
  case $option in
)sh";

constexpr std::string_view bash_closing = R"sh(  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
  if [[ ${COMPREPLY[*]} == *= ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -o default -o bashdefault -F _bsgrep bsgrep
)sh";

std::string bash_case(const Option& option) {
  std::string labels = concat({"--", option.name, "="});
  if (option.needs_value()) {
    for (const std::string& spelling : spellings(option)) labels += " | " + spelling;
  }
  const std::string words = offered_words(option.value);
  return concat(
      {"    ", labels, ") ", words.empty() ? "return" : "words='" + words + "'", " ;;\n"});
}

std::string bash_script() {
  std::string script(bash_opening);
  std::string names;
  for (const Option* option : advertised_options()) {
    if (option->value.takes != Takes::nothing) script += bash_case(*option);
    for (const std::string& spelling : spellings(*option)) names += " " + spelling;
    if (option->needs_value()) names += '=';
  }
  script += concat({"    *) [[ $word == -* ]] || return; words='", names.substr(1), "' ;;\n"});
  return concat({script, bash_closing});
}

std::string zsh_specification(const Option& option, const std::string& spelling) {
  // After -e or -f, the first operand is no pattern.
  const std::string_view excludes = option.letter == 'e' || option.letter == 'f' ? "(1)" : "";
  const std::string summary = concat({"[", with_backslashes(option.summary, "[]\\"), "]"});
  if (option.value.takes == Takes::nothing) return concat({"*", spelling, summary});

  const bool optional = !option.needs_value();
  const std::string_view joint = optional ? "=-" : spelling.starts_with("--") ? "=" : "+";
  const std::string words = offered_words(option.value);
  const std::string action = option.value.takes == Takes::file ? "_files"
                             : words.empty()                   ? " "
                                                               : concat({"(", words, ")"});
  return concat({excludes, "*", spelling, joint, summary, optional ? "::" : ":",
                 option.value.placeholder, ":", action});
}

std::string zsh_script() {
  std::string script = "#compdef bsgrep\n\n_arguments -s -S \\\n";
  for (const Option* option : advertised_options()) {
    for (const std::string& spelling : spellings(*option)) {
      const std::string specification = zsh_specification(*option, spelling);
      script += concat({"  \"", with_backslashes(specification, "\"$`\\"), "\" \\\n"});
    }
  }
  return script + "  '1:pattern: ' \\\n  '*:file:_files'\n";
}

std::string fish_script() {
  std::string script;
  for (const Option* option : advertised_options()) {
    script += "complete -c bsgrep";
    if (option->letter != 0) script += concat({" -s ", {&option->letter, 1}});
    if (!option->name.empty()) script += concat({" -l ", option->name});
    if (option->needs_value()) script += option->value.takes == Takes::file ? " -r" : " -x";
    const std::string words = offered_words(option->value);
    if (!words.empty()) script += concat({option->needs_value() ? "" : " -f", " -a '", words, "'"});
    script += concat({" -d '", with_backslashes(option->summary, "'\\"), "'\n"});
  }
  return script;
}

}  // namespace

std::string completion_script(Shell shell) {
  switch (shell) {
    case Shell::bash: return bash_script();
    case Shell::zsh: return zsh_script();
    case Shell::fish: return fish_script();
  }
  return {};
}

}  // namespace bsgrep::cli
