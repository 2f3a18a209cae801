#pragma once

#include <iosfwd>
#include <string_view>

#include "lexer/lexer.hpp"

namespace bsgrep::lexer {

/// Whether `name` has the form of a C++ identifier, or of several joined by `::`.
bool is_namespace_name(std::string_view name);

/// A C++17 header that scans as Tokenizer does. Of the spec, only the names reach it, and only as
/// escaped string literals. `space` must pass is_namespace_name. Throws automata::TooLarge.
void generate_header(std::ostream& out, const Lexer& lexer, std::string_view space);

}  // namespace bsgrep::lexer
