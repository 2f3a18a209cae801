#pragma once

#include <span>
#include <string>

#include "syntax/cursor.hpp"
#include "syntax/token.hpp"

namespace bsgrep::syntax {

/// A pattern written anew in the extended syntax of the C library's regex, which is left no corner
/// to read in its own way. Ignoring case is left to it. Throws Error past its limits.
std::string posix_form(std::span<const Token> tokens, const Cursor& list);

}  // namespace bsgrep::syntax
