#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

#include "automata/language.hpp"
#include "unicode/char_set.hpp"

namespace bsgrep::cli::bsfa {

enum class Status : std::uint8_t { yes = 0, no = 1, trouble = 2 };

/// What the command line asks of a command.
struct Request {
  /// As many as the command takes.
  std::vector<std::string> operands;
  unicode::CharSet universe;
  automata::Stage stage = automata::Stage::minimal;
  std::string name_space = "lexer";
  std::string warning;  ///< about the command line itself, or empty
};

struct Streams {
  std::ostream& out;
  std::ostream& messages;
};

// Each throws Failure or automata::TooLarge.
Status positions(const Request& request, Streams streams);
Status states(const Request& request, Streams streams);
Status match(const Request& request, Streams streams);
Status equiv(const Request& request, Streams streams);
Status dot(const Request& request, Streams streams);
Status table(const Request& request, Streams streams);
Status lex(const Request& request, Streams streams);
Status generate(const Request& request, Streams streams);

}  // namespace bsgrep::cli::bsfa
