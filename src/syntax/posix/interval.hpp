#pragma once

#include <cstdint>
#include <optional>

#include "syntax/cursor.hpp"
#include "syntax/tree.hpp"

namespace bsgrep::syntax {

/// Whether there is something before a repeat operator that it could sensibly repeat.
enum class Operand : std::uint8_t { present, absent };

/// Takes the `{n,m}` or `\{n,m\}` that comes next. Takes nothing where extended syntax reads the
/// brace as an ordinary character. Throws Error.
std::optional<Bounds> take_interval(Cursor& cursor, Operand operand);

}  // namespace bsgrep::syntax
