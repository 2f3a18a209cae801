#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace bsgrep::simd {

enum class InstructionSet : std::uint8_t { portable, neon, sse4, avx2, avx512 };

std::string_view name_of(InstructionSet set);

/// Those that this processor has, the best last.
std::vector<InstructionSet> supported_instruction_sets();

/// The best one, or the one that BSGREP_SIMD names. Throws std::invalid_argument if that is
/// unknown or not supported.
InstructionSet active_instruction_set();

}  // namespace bsgrep::simd
