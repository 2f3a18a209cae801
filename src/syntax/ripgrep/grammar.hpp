#pragma once

#include <cstddef>

#include "syntax/ast.hpp"
#include "syntax/ripgrep/reader.hpp"

namespace bsgrep::syntax::ripgrep {

/// What ripgrep writes around each pattern before it parses, and so shows in its messages.
constexpr std::string_view wrapper_opening = "(?:";
constexpr std::string_view wrapper_closing = ")";

/// Reads one wrapped pattern, which is written at `offset` of its list. Throws Refusal.
Ast read_wrapped(Reader& reader, std::size_t offset);

/// Reads several with `|` between them, as ripgrep does, only to throw its Refusal.
void read_joined(Reader& reader);

Folding folding_under(Flags flags);

}  // namespace bsgrep::syntax::ripgrep
