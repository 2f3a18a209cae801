#pragma once

#include "syntax/ripgrep/reader.hpp"

namespace bsgrep::syntax::ripgrep {

/// Takes a class in brackets, which may hold others and the operators `&&`, `--` and `~~`, and
/// gives its members. Throws Refusal.
unicode::CharSet take_class(Reader& reader);

}  // namespace bsgrep::syntax::ripgrep
