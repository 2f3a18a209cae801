#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "lexer/place.hpp"
#include "syntax/diagnostic.hpp"

namespace bsgrep::cli::bsfa {

/// Ends the program with status 2. The message lacks only the program's name.
class Failure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A text that was parsed. An argument has no name.
struct Document {
  std::string name;
  std::string text;
};

/// `NAME:LINE:COLUMN: `.
std::string heading(std::string_view name, lexer::Place place);

/// The place and the message, then the line with a mark under the place, and the cure.
std::string describe(const syntax::Diagnostic& diagnostic, const Document& document);

/// For results: newline, tab and backslash are escaped, and all else stays as it is.
void append_escaped(std::string& line, std::string_view text);

/// For the eye: invisible characters and stray bytes are escaped.
std::string printable(std::string_view text);

/// Printable, and between double quotes with those and backslashes escaped.
std::string in_quotes(std::string_view text);

}  // namespace bsgrep::cli::bsfa
