#pragma once

#include <span>
#include <string>
#include <string_view>

#include "syntax/ast.hpp"
#include "syntax/cursor.hpp"
#include "syntax/frame.hpp"

// The syntax of ripgrep's default engine. Faults carry its own text as `gnu_message`.
namespace bsgrep::syntax {

/// For Syntax::ripgrep and Syntax::ripgrep_fixed. Throws Error.
Ast parse_ripgrep(const Cursor& pattern, Frame frame);

/// Ripgrep's message for a list that has a fault of syntax, which quotes every pattern. Empty if
/// the fault is of another kind.
std::string ripgrep_message(std::span<const std::string_view> patterns, const Options& options);

/// Whether smart case ignores case for these patterns, in any of ripgrep's syntaxes.
bool ripgrep_ignores_case(std::span<const std::string_view> patterns, const Options& options);

}  // namespace bsgrep::syntax
