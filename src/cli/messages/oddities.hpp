#pragma once

#include <string_view>

#include "input/oddity.hpp"

namespace bsgrep::cli {

/// The cause and the cure, to follow the name of the input.
std::string_view wording(input::Oddity oddity);

}  // namespace bsgrep::cli
