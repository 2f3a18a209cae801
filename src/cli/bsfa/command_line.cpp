#include "cli/bsfa/command_line.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <ostream>
#include <string_view>
#include <utility>

#include <boost/program_options/cmdline.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "automata/text/spelling.hpp"
#include "cli/bsfa/messages.hpp"
#include "lexer/generate.hpp"
#include "unicode/encoding.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::cli::bsfa {
namespace {

namespace po = boost::program_options;
using automata::Stage;

struct Command {
  std::string_view name;
  std::string_view operands;
  std::size_t fewest;
  std::size_t most;
  /// The option that it takes beside --alphabet, if any.
  std::string_view option;
  std::string_view summary;
  Status (*run)(const Request&, Streams);
};

constexpr std::size_t any_number = std::numeric_limits<std::size_t>::max();

constexpr std::array<Command, 8> commands{{
    {"positions", "EXPR", 1, 1, "", "number the positions; nullable, first, last, follow",
     positions},
    {"states", "EXPR", 1, 1, "stage", "count the states, a dead one included", states},
    {"match", "EXPR WORD...", 2, any_number, "stage", "accept or reject each word", match},
    {"equiv", "A B", 2, 2, "", "find a shortest word that tells A from B", equiv},
    {"dot", "EXPR", 1, 1, "stage", "print the automaton for Graphviz", dot},
    {"table", "EXPR", 1, 1, "stage", "print the automaton in the text form", table},
    {"lex", "SPEC [FILE]", 1, 2, "", "split FILE or standard input into tokens", lex},
    {"generate", "SPEC", 1, 1, "namespace", "print the lexer as a C++17 header", generate},
}};

constexpr std::array<std::pair<std::string_view, Stage>, 4> stages{{
    {"thompson", Stage::thompson},
    {"subset", Stage::subset},
    {"followpos", Stage::followpos},
    {"minimal", Stage::minimal},
}};

constexpr std::string_view help_after_commands = R"(
Options:
  --alphabet CHARS    the characters, listed one by one (default: all of Unicode)
  --stage STAGE       thompson, subset, followpos or minimal (the default);
                      for states, match, dot and table
  --namespace NAME    for generate (default: lexer)
  --help, --version

EXPR is an extended regular expression for whole words, with A&B (both) and
~A (not the next atom), or @FILE for an automaton in the text form.
SPEC is a file with one NAME EXPR rule a line; a rule named - is skipped.

Examples:
  bsfa states --alphabet ab '(a|b)*a(a|b)'
  bsfa equiv '(a|b)*' '(a*b*)*'
  bsfa dot '[a-z]+&~(if|in)' | dot -Tsvg > names.svg

Status: 0 for yes; 1 for a rejected word, a difference or text that no rule
matches; 2 for trouble. `man bsfa` has the file formats.
)";

Status help(const Request& /*request*/, Streams streams) {
  constexpr std::size_t summary_column = 20;
  streams.out << "Usage: bsfa COMMAND [OPTION]... OPERAND...\n"
                 "Inspect, compare and combine finite automata, and make lexers from them.\n\n"
                 "Commands:\n";
  for (const Command& command : commands) {
    std::string usage = std::string(command.name) + ' ' + std::string(command.operands);
    usage.resize(summary_column, ' ');
    streams.out << "  " << usage << command.summary << '\n';
  }
  streams.out << help_after_commands;
  return Status::yes;
}

Status version(const Request& /*request*/, Streams streams) {
  streams.out << "bsfa " BSFA_VERSION "\n";
  return Status::yes;
}

[[noreturn]] void misuse(const std::string& message) {
  throw Failure(message + "\nTry 'bsfa --help' for more information.");
}

/// There are no short options, so that `-?[0-9]+` and `-7` are operands.
std::vector<po::option> parse(const std::vector<std::string>& arguments) {
  po::options_description known;
  for (const char* name : {"alphabet", "stage", "namespace"}) {
    known.add_options()(name, po::value<std::string>());
  }
  known.add_options()("help", "")("version", "");
  namespace style = po::command_line_style;
  try {
    return po::command_line_parser(arguments)
        .options(known)
        .style(style::allow_long | style::long_allow_adjacent | style::long_allow_next)
        .run()
        .options;
  } catch (const po::unknown_option& error) {
    misuse(printable(error.what()) + "; put -- before an operand that begins with --");
  } catch (const po::error& error) {
    misuse(printable(error.what()));
  }
}

unicode::CharSet alphabet_from(std::string_view characters) {
  if (characters.empty()) misuse("the alphabet is empty");
  std::vector<unicode::CharRange> ranges;
  while (!characters.empty()) {
    const auto [c, length] = unicode::decode_first(characters);
    if (unicode::is_stray_byte(c)) misuse("the alphabet is not valid UTF-8");
    ranges.push_back({c, c});
    characters.remove_prefix(length);
  }
  return unicode::CharSet(std::move(ranges));
}

bool looks_like_a_range(std::string_view characters) {
  for (std::size_t dash = 1; dash + 1 < characters.size(); ++dash) {
    const char first = characters[dash - 1];
    const char last = characters[dash + 1];
    if (characters[dash] == '-' && first + 1 < last && automata::is_ascii_letter_or_digit(first) &&
        automata::is_ascii_letter_or_digit(last)) {
      return true;
    }
  }
  return false;
}

Stage stage_from(const std::string& name) {
  for (const auto& [known, stage] : stages) {
    if (name == known) return stage;
  }
  misuse("there is no stage " + in_quotes(name) +
         "; choose thompson, subset, followpos or minimal");
}

const Command& command_from(const std::string& name) {
  std::string names;
  for (const Command& command : commands) {
    if (name == command.name) return command;
    names += (names.empty() ? "" : ", ") + std::string(command.name);
  }
  misuse("there is no command " + in_quotes(name) + "; choose one of " + names);
}

void apply(const po::option& option, const Command& command, Request& request) {
  const std::string& value = option.value.front();
  if (option.string_key == "alphabet") {
    request.universe = alphabet_from(value);
    if (looks_like_a_range(value)) {
      request.warning = "--alphabet has no ranges; list each character, with any - last";
    }
  } else if (option.string_key != command.option) {
    misuse(std::string(command.name) + " takes no --" + option.string_key);
  } else if (option.string_key == "stage") {
    request.stage = stage_from(value);
  } else {
    if (!lexer::is_namespace_name(value)) misuse(in_quotes(value) + " cannot name a C++ namespace");
    request.name_space = value;
  }
}

}  // namespace

Invocation read_command_line(const std::vector<std::string>& arguments) {
  Request request{.universe = unicode::Locale::utf8().characters()};
  std::vector<po::option> options;
  for (po::option& option : parse(arguments)) {
    if (option.string_key == "help") return {help};
    if (option.string_key == "version") return {version};
    if (option.string_key.empty()) {
      request.operands.push_back(std::move(option.value.front()));
    } else {
      options.push_back(std::move(option));
    }
  }
  if (request.operands.empty()) misuse("a command is missing");
  if (request.operands.front() == "-h") return {help};

  const Command& command = command_from(request.operands.front());
  request.operands.erase(request.operands.begin());
  if (request.operands.size() < command.fewest || request.operands.size() > command.most) {
    misuse("usage: bsfa " + std::string(command.name) + " [OPTION]... " +
           std::string(command.operands));
  }
  for (const po::option& option : options) apply(option, command, request);
  return {command.run, std::move(request)};
}

}  // namespace bsgrep::cli::bsfa
