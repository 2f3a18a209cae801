#pragma once

#include <optional>
#include <string>

#include "syntax/ast.hpp"
#include "syntax/frame.hpp"
#include "syntax/options.hpp"

namespace bsgrep::syntax::ripgrep {

/// Ripgrep's message if a pattern spells out a byte that no line can hold: one that ends lines, or
/// a NUL where that ends the search.
std::optional<std::string> find_impossible_byte(const ast::Node& root, Frame frame, Nul nul);

}  // namespace bsgrep::syntax::ripgrep
