#pragma once

#include <cstddef>
#include <string_view>

#include "syntax/diagnostic.hpp"
#include "syntax/tree.hpp"

// Expressions as they stand in arguments, specs and automaton files. Places are byte offsets into
// the whole text, and faults are syntax::Error.
namespace bsgrep::automata {

/// Adds the expression from `begin` up to `end`: extended syntax in UTF-8, with set operators.
syntax::NodeId read_expression(std::string_view text, std::size_t begin, std::size_t end,
                               syntax::Tree& tree);

/// An expression that is the whole text, as the root of a tree of its own.
syntax::Tree read_expression(std::string_view text);

/// The end of the escape, bracket expression or byte at `at`. Whatever delimits an expression does
/// not count inside these. None runs past its line.
std::size_t end_of_atom(std::string_view text, std::size_t at);

/// Refuses a text that is not UTF-8, or holds a NUL.
void check_is_text(std::string_view text);

/// Refuses the no-break and zero-width spaces that come with pasted text, from `begin` on. They
/// would pass for white space to the eye, and for characters to the parser.
void refuse_false_spaces(std::string_view text, std::size_t begin);

constexpr bool is_white_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

[[noreturn]] void fail(syntax::Diagnostic fault);

}  // namespace bsgrep::automata
