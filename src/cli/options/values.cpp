#include "cli/options/values.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "cli/options/option.hpp"
#include "cli/text.hpp"
#include "cli/usage_error.hpp"
#include "input/decode/converter.hpp"

namespace bsgrep::cli {
namespace {

template <class T>
struct Choice {
  std::string_view word;
  T meaning;
};

template <class T>
using Choices = std::initializer_list<Choice<T>>;

template <class T>
std::optional<T> look_up(std::string_view text, Choices<T> choices) {
  for (const Choice<T>& choice : choices) {
    if (choice.word == text) return choice.meaning;
  }
  return std::nullopt;
}

std::string not_a_choice(std::string_view text, std::string_view option_name) {
  const std::string choices = one_of(split(find_option(option_name)->value.choices, ' '));
  return concat({"--", option_name, " takes ", choices, ", not '", text, "'"});
}

std::optional<long long> parse_integer(std::string_view text) {
  const std::string digits(text);
  char* end = nullptr;
  const long long number = std::strtoll(digits.c_str(), &end, 10);
  if (end == digits.c_str() || *end != '\0') return std::nullopt;
  return number;
}

std::string not_a_count(std::string_view text, std::string_view what) {
  return concat({what, " must be a number, 0 or more, not '", text, "'"});
}

std::string backslashed(char byte) {
  constexpr std::string_view named = "\a\b\f\n\r\t\v\\'";
  const std::size_t index = named.find(byte);
  if (index != std::string_view::npos) return {'\\', "abfnrtv\\'"[index]};
  const auto digit = [byte](int shift) {
    return static_cast<char>('0' + (static_cast<std::uint8_t>(byte) >> shift & 7));
  };
  return {'\\', digit(6), digit(3), digit(0)};
}

/// In the quotation marks of the locale, with C's escapes.
std::string gnu_quoted(std::string_view text, unicode::Encoding encoding) {
  const bool utf8 = encoding == unicode::Encoding::utf8;
  std::string quoted = utf8 ? "‘" : "'";
  while (!text.empty()) {
    const auto [c, length] = unicode::decode_first(text, encoding);
    const bool plain = c < 0x7F ? c >= ' ' && c != '\\' && (utf8 || c != '\'')
                                : utf8 && c >= 0xA0 && !unicode::is_stray_byte(c);
    for (const char byte : text.substr(0, length)) {
      quoted += plain ? std::string(1, byte) : backslashed(byte);
    }
    text.remove_prefix(length);
  }
  return quoted + (utf8 ? "’" : "'");
}

}  // namespace

std::uint64_t parse_count(std::string_view text, std::string_view what) {
  const long long number = parse_integer(text).value_or(-1);
  if (number < 0) throw UsageError(not_a_count(text, what));
  return number;
}

std::uint64_t parse_context_length(std::string_view text) {
  const long long number = parse_integer(text).value_or(-1);
  if (number >= 0) return number;
  throw UsageError(not_a_count(text, "the lines of context"),
                   {concat({text, ": invalid context length argument"})});
}

std::uint64_t parse_max_count(std::string_view text) {
  const std::optional<long long> number = parse_integer(text);
  if (!number) throw UsageError(not_a_count(text, "--max-count"), {"invalid max count"});
  return *number < 0 ? search::unlimited : static_cast<std::uint64_t>(*number);
}

search::BinaryFiles parse_binary_files(std::string_view text) {
  using search::BinaryFiles;
  const auto type = look_up<BinaryFiles>(text, {{"binary", BinaryFiles::binary},
                                                {"text", BinaryFiles::text},
                                                {"without-match", BinaryFiles::without_match}});
  if (!type) throw UsageError(not_a_choice(text, "binary-files"), {"unknown binary-files type"});
  return *type;
}

input::Devices parse_devices(std::string_view text) {
  using input::Devices;
  const auto action = look_up<Devices>(text, {{"read", Devices::all}, {"skip", Devices::none}});
  if (!action) throw UsageError(not_a_choice(text, "devices"), {"unknown devices method"});
  return *action;
}

// Alone among GNU grep's choices, these may be abbreviated, and a wrong one gives status 1.
input::Directories parse_directories(std::string_view text, unicode::Encoding encoding) {
  using input::Directories;
  const Choices<Directories> actions{
      {"read", Directories::read}, {"recurse", Directories::recurse}, {"skip", Directories::skip}};
  const auto fits = [text](const auto& action) { return action.word.starts_with(text); };
  const auto fitting = std::count_if(actions.begin(), actions.end(), fits);
  if (fitting == 1) return std::find_if(actions.begin(), actions.end(), fits)->meaning;

  std::string complaint =
      concat({fitting == 0 ? "invalid" : "ambiguous", " argument ", gnu_quoted(text, encoding),
              " for ", gnu_quoted("--directories", encoding), "\nValid arguments are:"});
  for (const auto& action : actions) complaint += "\n  - " + gnu_quoted(action.word, encoding);
  throw UsageError(not_a_choice(text, "directories"),
                   {complaint, GnuRefusal::Usage::shown, status_none});
}

Shell parse_shell(std::string_view text) {
  const auto shell =
      look_up<Shell>(text, {{"bash", Shell::bash}, {"zsh", Shell::zsh}, {"fish", Shell::fish}});
  if (!shell) throw UsageError(not_a_choice(text, "completions"));
  return *shell;
}

const input::FileType* parse_file_type(std::string_view text) {
  if (const input::FileType* type = input::find_file_type(text)) return type;
  std::vector<std::string_view> names;
  for (const input::FileType& type : input::file_types()) names.push_back(type.name);
  const std::string_view meant = closest(text, names);
  throw UsageError(concat({"unknown file type '", text, "'; ",
                           meant.empty() ? "" : concat({"did you mean ", meant, "? "}),
                           "--type-list shows them all"}));
}

std::string parse_encoding(std::string_view text) {
  std::string name(text);
  if (!name.empty() && input::is_known_encoding(name)) return name;
  throw UsageError(concat({"unknown encoding '", text, "'; 'iconv -l' lists them"}));
}

void choose_colour(Request& request, std::string_view when) {
  std::string word(when);
  for (char& c : word) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  request.colour = look_up<When>(word, {{"always", When::always},
                                        {"yes", When::always},
                                        {"force", When::always},
                                        {"never", When::never},
                                        {"no", When::never},
                                        {"none", When::never},
                                        {"auto", When::on_terminal},
                                        {"tty", When::on_terminal},
                                        {"if-tty", When::on_terminal}});
  if (request.colour) return;
  if (request.mode == Mode::bsgrep) throw UsageError(not_a_choice(when, "color"));
  request.ask_for(Action::help);
}

void choose_matcher(Request& request, std::string_view name) {
  using syntax::Syntax;
  const auto syntax = look_up<Syntax>(name, {{"grep", Syntax::basic},
                                             {"egrep", Syntax::extended},
                                             {"fgrep", Syntax::fixed},
                                             {"perl", Syntax::perl},
                                             {"awk", Syntax::extended},
                                             {"gawk", Syntax::extended},
                                             {"posixawk", Syntax::extended}});
  if (!syntax) throw UsageError(concat({"invalid matcher ", name}));
  if (!request.matcher.empty() && request.matcher != name) {
    throw UsageError("conflicting matchers specified; give only one of -E, -F, -G and -P",
                     {"conflicting matchers specified"});
  }
  request.matcher = name;
  request.syntax.syntax = *syntax;
}

}  // namespace bsgrep::cli
