#pragma once

#include <cstddef>
#include <cstdint>

// The messages in faults.hpp name these, and `max_height` of tree.hpp.
namespace bsgrep::syntax {

constexpr std::uint32_t max_repeat_count = 32767;
constexpr std::size_t max_expression_length = std::size_t{4} << 20;
constexpr std::size_t max_total_expression_length = std::size_t{32} << 20;
constexpr std::size_t max_list_length = std::size_t{1} << 30;
constexpr std::size_t max_total_ranges = 8'000'000;

}  // namespace bsgrep::syntax
