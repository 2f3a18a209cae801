#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace bsgrep::automata {

/// A class of characters that a pattern cannot tell apart.
enum class Symbol : std::uint32_t {};

enum class StateId : std::uint32_t {};

/// Which of several expressions a word belongs to; where more than one fits, the lowest.
enum class Tag : std::uint32_t { first = 0, none = std::numeric_limits<std::uint32_t>::max() };

template <class Id>
requires std::is_enum_v<Id>
constexpr std::size_t index(Id id) { return static_cast<std::size_t>(id); }

}  // namespace bsgrep::automata
