#include "cli/options/values.hpp"

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <limits>

#include "cli/text.hpp"
#include "input/decode/converter.hpp"
#include "simd/bytes.hpp"

namespace bsgrep::cli {
namespace {

std::string not_a_choice(const Given& given) {
  const std::string choices = one_of(split(given.option->value.choices, ' '));
  return concat({"--", given.option->name, " takes ", choices, ", not '", given.value, "'"});
}

/// Digits and nothing else, or else ripgrep's complaint after `context`.
std::uint64_t strict_number(std::string_view digits, const Given& given, std::string_view context) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  if (error == std::errc() && end == digits.end()) return number;
  const std::string_view reason = digits.empty()        ? "cannot parse integer from empty string"
                                  : end != digits.end() ? "invalid digit found in string"
                                                        : "number too large to fit in target type";
  throw bad_value(given, concat({context, reason}));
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

UsageError bad_value(const Given& given, std::string_view reason) {
  const std::string_view lead = given.mode == Mode::ripgrep ? "error parsing flag " : "";
  return UsageError(concat({lead, given.spelling, ": ", reason}));
}

UsageError bad_choice(const Given& given, std::string_view oracles_words) {
  const std::string words(oracles_words);
  if (given.mode == Mode::ripgrep) {
    return bad_value(given, words.empty() ? "choice '" + given.value + "' is unrecognized" : words);
  }
  return {not_a_choice(given), {words.empty() ? not_a_choice(given) : words}};
}

std::uint64_t parse_count(std::string_view text, std::string_view what) {
  const long long number = parse_integer(text).value_or(-1);
  if (number < 0) throw UsageError(not_a_count(text, what));
  return number;
}

std::uint64_t count_of(const Given& given) {
  std::string_view text = given.value;
  if (given.mode != Mode::ripgrep) return parse_count(text, concat({"--", given.option->name}));
  if (text.size() > 1 && text[0] == '+') text.remove_prefix(1);
  return strict_number(text, given, "value is not a valid number: ");
}

std::uint64_t context_length_of(const Given& given) {
  constexpr std::uint64_t most = std::numeric_limits<long long>::max();
  if (given.mode == Mode::ripgrep) return std::min(count_of(given), most);
  const long long number = parse_integer(given.value).value_or(-1);
  if (number >= 0) return number;
  throw UsageError(not_a_count(given.value, "the lines of context"),
                   {concat({given.value, ": invalid context length argument"})});
}

std::uint64_t max_count_of(const Given& given) {
  if (given.mode == Mode::ripgrep) return count_of(given);
  const std::optional<long long> number = parse_integer(given.value);
  if (!number) throw UsageError(not_a_count(given.value, "--max-count"), {"invalid max count"});
  return *number < 0 ? search::unlimited : static_cast<std::uint64_t>(*number);
}

std::uint64_t size_of(const Given& given) {
  const std::string_view text = given.value;
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  const auto shift =
      look_up<int>(text.substr(digits.size()), {{"", 0}, {"K", 10}, {"M", 20}, {"G", 30}});
  if (digits.empty() || !shift) {
    throw bad_value(given, concat({"invalid size: invalid format for size '", text,
                                   "', which should be a non-empty sequence of digits followed by "
                                   "an optional 'K', 'M' or 'G' suffix"}));
  }
  const std::uint64_t number = strict_number(
      digits, given, concat({"invalid size: invalid integer found in size '", text, "': "}));
  if (number > search::unlimited >> *shift) {
    throw bad_value(given, concat({"invalid size: size too big in '", text, "'"}));
  }
  return number << *shift;
}

std::string pattern_of(const Given& given) {
  if (given.mode == Mode::ripgrep && !simd::is_valid_utf8(given.value)) {
    throw bad_value(given, "value is not valid UTF-8");
  }
  return given.value;
}

char path_separator_of(const Given& given) {
  const std::string bytes = unescaped(given.value);
  if (bytes.size() <= 1) return bytes.empty() ? '/' : bytes[0];
  throw bad_value(given, concat({"A path separator must be exactly one byte, but the given "
                                 "separator is ",
                                 std::to_string(bytes.size()), " bytes: ", given.value}));
}

// Alone among GNU grep's choices, these may be abbreviated, and a wrong one gives status 1.
input::Directories directories_of(const Given& given, unicode::Encoding encoding) {
  using input::Directories;
  const std::string_view text = given.value;
  const std::initializer_list<Choice<Directories>> actions{
      {"read", Directories::read}, {"recurse", Directories::recurse}, {"skip", Directories::skip}};
  const auto fits = [text](const auto& action) { return action.word.starts_with(text); };
  const auto fitting = std::count_if(actions.begin(), actions.end(), fits);
  if (fitting == 1) return std::find_if(actions.begin(), actions.end(), fits)->meaning;

  std::string complaint =
      concat({fitting == 0 ? "invalid" : "ambiguous", " argument ", gnu_quoted(text, encoding),
              " for ", gnu_quoted("--directories", encoding), "\nValid arguments are:"});
  for (const auto& action : actions) complaint += "\n  - " + gnu_quoted(action.word, encoding);
  throw UsageError(not_a_choice(given), {complaint, GnuRefusal::Usage::shown, status_none});
}

std::string unescaped(std::string_view text) {
  constexpr std::string_view letters = "tnr0\\";
  constexpr std::string_view meanings{"\t\n\r\0\\", letters.size()};
  std::string bytes;
  while (!text.empty()) {
    const std::size_t named =
        text.size() > 1 && text[0] == '\\' ? letters.find(text[1]) : std::string_view::npos;
    std::uint8_t code = 0;
    if (named != std::string_view::npos) {
      bytes += meanings[named];
      text.remove_prefix(2);
    } else if (text.size() >= 4 && text.starts_with("\\x") &&
               std::from_chars(text.data() + 2, text.data() + 4, code, 16).ptr == text.data() + 4) {
      bytes += static_cast<char>(code);
      text.remove_prefix(4);
    } else {
      bytes += text[0];
      text.remove_prefix(1);
    }
  }
  return bytes;
}

void choose_colour(Request& request, const Given& given) {
  std::string word = given.value;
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
  if (request.mode == Mode::bsgrep) throw bad_choice(given);
  request.ask_for(Action::help);
}

void choose_encoding(Request& request, const Given& given) {
  input::Settings& input = request.search.input;
  const std::string& name = given.value;
  const bool guessed = !given.on || name == "auto";
  if (request.mode != Mode::grep) {
    input.marks = name == "none" ? input::Marks::data : input::Marks::decode;
  }
  input.encoding = guessed || name == "none" ? "" : name;
  if (guessed || name == "none") return;
  if (!name.empty() && input::is_known_encoding(name, input.standard)) return;
  if (request.as_ripgrep()) throw bad_value(given, "grep config error: unknown encoding: " + name);
  throw UsageError(concat({"unknown encoding '", name, "'; 'iconv -l' lists them"}));
}

void choose_matcher(Request& request, std::string_view name) {
  if (!syntax_of_matcher(name)) throw UsageError(concat({"invalid matcher ", name}));
  if (!request.matcher.empty() && request.matcher != name) {
    throw UsageError("conflicting matchers specified; give only one of -E, -F, -G and -P",
                     {"conflicting matchers specified"});
  }
  request.matcher = name;
}

std::optional<syntax::Syntax> syntax_of_matcher(std::string_view name) {
  using syntax::Syntax;
  return look_up<Syntax>(name, {{"grep", Syntax::basic},
                                {"egrep", Syntax::extended},
                                {"fgrep", Syntax::fixed},
                                {"perl", Syntax::perl},
                                {"awk", Syntax::extended},
                                {"gawk", Syntax::extended},
                                {"posixawk", Syntax::extended}});
}

}  // namespace bsgrep::cli
