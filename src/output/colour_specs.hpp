#pragma once

#include <span>
#include <string>

#include "output/palette.hpp"

namespace bsgrep::output {

/// ripgrep's colours, changed by each of `specs` in turn: `match:fg:blue`, `path:none` and so on.
/// Throws std::invalid_argument.
Palette palette_from_specs(std::span<const std::string> specs);

}  // namespace bsgrep::output
