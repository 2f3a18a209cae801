#pragma once

#include <optional>
#include <vector>

#include "syntax/cursor.hpp"
#include "syntax/posix/token.hpp"

namespace bsgrep::syntax {

struct Tokenized {
  /// Groups are balanced, and back-references valid.
  std::vector<Token> tokens;
  std::vector<Diagnostic> warnings;
  /// A fault that GNU grep reports only if no pattern of the list has another.
  std::optional<Diagnostic> lesser_fault;
};

/// Reads one pattern. All that tells basic, extended and fixed syntax apart ends here. Throws
/// Error.
Tokenized tokenize(Cursor pattern);

}  // namespace bsgrep::syntax
