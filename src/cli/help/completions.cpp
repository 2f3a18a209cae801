#include "cli/help/completions.hpp"

#include <string_view>

#include "cli/options/option.hpp"
#include "cli/request.hpp"
#include "cli/text.hpp"

namespace bsgrep::cli {
namespace {

/// One spelling of an option, with all that a shell may be told of it.
struct Offer {
  std::string spelling;
  std::string summary;
  Value value;
  std::string words;  ///< for the value, separated by spaces

  [[nodiscard]] bool is_long() const { return spelling.starts_with("--"); }
  [[nodiscard]] bool needs_value() const { return value.is_needed(); }
};

std::vector<Offer> offers_of(Mode mode) {
  std::string types;
  for (const auto& type : input::define_types(Request(mode).walk.type_definitions)) {
    types += concat({types.empty() ? "" : " ", type.first});
  }
  std::vector<Offer> offers;
  for (const Option* option : advertised_options(mode)) {
    const auto offer = [&](std::string spelling) {
      const Value& value = option->value;
      offers.push_back({std::move(spelling), std::string(option->summary), value,
                        value.takes == Takes::file_type ? types : std::string(value.choices)});
    };
    if (option->letter(mode) != 0) offer({'-', option->letter(mode)});
    if (!option->name.empty()) offer(concat({"--", option->name}));
    if (!option->negation.empty()) {
      offers.push_back({concat({"--", option->negation}), concat({"undo --", option->name})});
    }
  }
  return offers;
}

std::string with_escapes(std::string_view text, std::string_view special, char escape = '\\') {
  std::string escaped;
  for (const char c : text) {
    if (special.find(c) != std::string_view::npos) escaped += escape;
    escaped += c;
  }
  return escaped;
}

// Bash splits --name=value into three words.
constexpr std::string_view bash_opening = R"sh(() {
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
complete -o default -o bashdefault -F _)sh";

std::string bash_case(const Offer& offer) {
  std::string labels = offer.needs_value() ? offer.spelling : "";
  if (offer.is_long()) labels += concat({labels.empty() ? "" : " | ", offer.spelling, "="});
  return concat({"    ", labels, ") ",
                 offer.words.empty() ? "return" : "words='" + offer.words + "'", " ;;\n"});
}

std::string bash_script(const std::vector<Offer>& offers, std::string_view program) {
  std::string script = concat({"_", program, bash_opening});
  std::string names;
  for (const Offer& offer : offers) {
    if (offer.value.takes != Takes::nothing) script += bash_case(offer);
    names += concat({" ", offer.spelling, offer.is_long() && offer.needs_value() ? "=" : ""});
  }
  script += concat({"    *) [[ $word == -* ]] || return; words='", names.substr(1), "' ;;\n"});
  return concat({script, bash_closing, program, " ", program, "\n"});
}

std::string zsh_specification(const Offer& offer) {
  const std::string summary = concat({"[", with_escapes(offer.summary, "[]\\"), "]"});
  if (offer.value.takes == Takes::nothing) return concat({"*", offer.spelling, summary});

  const bool gives_patterns = offer.spelling == "-e" || offer.spelling == "--regexp" ||
                              offer.spelling == "-f" || offer.spelling == "--file";
  const bool optional = !offer.needs_value();
  const std::string_view joint = optional ? "=-" : offer.is_long() ? "=" : "+";
  const std::string action = offer.value.takes == Takes::file ? "_files"
                             : offer.words.empty()            ? " "
                                                              : concat({"(", offer.words, ")"});
  // After -e or -f, the first operand is no pattern.
  return concat({gives_patterns ? "(1)*" : "*", offer.spelling, joint, summary,
                 optional ? "::" : ":", with_escapes(offer.value.placeholder, ":"), ":", action});
}

std::string zsh_script(const std::vector<Offer>& offers, std::string_view program) {
  std::string script = concat({"#compdef ", program, "\n\n_arguments -s -S \\\n"});
  for (const Offer& offer : offers) {
    script += concat({"  \"", with_escapes(zsh_specification(offer), "\"$`\\"), "\" \\\n"});
  }
  return script + "  '1:pattern: ' \\\n  '*:file:_files'\n";
}

std::string fish_script(const std::vector<Offer>& offers, std::string_view program) {
  std::string script;
  for (const Offer& offer : offers) {
    script += concat({"complete -c ", program, offer.is_long() ? " -l " : " -s ",
                      offer.spelling.substr(offer.is_long() ? 2 : 1)});
    if (offer.needs_value()) script += offer.value.takes == Takes::file ? " -r" : " -x";
    if (!offer.words.empty()) {
      script += concat({offer.needs_value() ? "" : " -f", " -a '", offer.words, "'"});
    }
    script += concat({" -d '", with_escapes(offer.summary, "'\\"), "'\n"});
  }
  return script;
}

constexpr std::string_view powershell_closing =
    R"ps(  ) | Where-Object { $word -and $_[0].StartsWith($word) } | ForEach-Object {
    [System.Management.Automation.CompletionResult]::new($_[0], $_[0], 'ParameterName', $_[1])
  }
}
)ps";

std::string powershell_script(const std::vector<Offer>& offers, std::string_view program) {
  std::string script = concat({"Register-ArgumentCompleter -Native -CommandName '", program,
                               "' -ScriptBlock {\n  param($word)\n  @(\n"});
  for (const Offer& offer : offers) {
    script += concat(
        {"    ,@('", offer.spelling, "', '", with_escapes(offer.summary, "'", '\''), "')\n"});
  }
  return concat({script, powershell_closing});
}

}  // namespace

std::string completion_script(Shell shell, const Invocation& invocation) {
  // The name goes into shell code, so a link's own name is used only if it is one that we know.
  const bool is_known = invocation.mode != Mode::bsgrep;
  const std::string_view program = is_known ? std::string_view(invocation.name) : "bsgrep";
  const std::vector<Offer> offers = offers_of(invocation.mode);
  switch (shell) {
    case Shell::bash: return bash_script(offers, program);
    case Shell::zsh: return zsh_script(offers, program);
    case Shell::fish: return fish_script(offers, program);
    case Shell::powershell: return powershell_script(offers, program);
  }
  return {};
}

}  // namespace bsgrep::cli
