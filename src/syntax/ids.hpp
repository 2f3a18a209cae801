#pragma once

#include <cstdint>

namespace bsgrep::syntax {

/// The place of a pattern in its list, counted from 0.
enum class PatternId : std::uint32_t {};

/// The number of a capturing group. 0 is the whole match.
enum class GroupId : std::uint32_t {};

}  // namespace bsgrep::syntax
