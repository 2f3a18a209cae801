#pragma once

#include <optional>
#include <vector>

#include "syntax/cursor.hpp"
#include "syntax/token.hpp"

namespace bsgrep::syntax {

struct Scanned {
  /// Groups are balanced, and back-references valid.
  std::vector<Token> tokens;
  std::vector<Diagnostic> warnings;
  /// A fault that GNU grep reports only if no pattern of the list has another.
  std::optional<Diagnostic> lesser_fault;
};

/// Reads one pattern. All that tells the syntaxes apart ends here. Throws Error.
Scanned scan(Cursor pattern);

}  // namespace bsgrep::syntax
