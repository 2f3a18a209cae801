#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace bsgrep::match {

/// A valid Perl pattern rewritten so that no part of it can match a newline. In multi-line mode it
/// then finds in a whole block just what `pattern` finds in each line. Gives nothing for a pattern
/// with any construct for which that is not plain.
std::optional<std::string> block_form(std::string_view pattern);

}  // namespace bsgrep::match
