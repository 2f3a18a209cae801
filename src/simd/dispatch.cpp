#include <array>
#include <cstdlib>
#include <stdexcept>
#include <string>

#include "simd/bytes.hpp"
#include "simd/instruction_set.hpp"
#include "simd/kernels.hpp"

// The C library has already asked the processor. The compiler's built-ins would ask again at every
// start, and in a virtual machine each question is a trap.
#if defined(__x86_64__)
#define _Bool bool  // NOLINT: the header needs it, and strict Clang has none.
#include <sys/platform/x86.h>
#endif

namespace bsgrep::simd {
namespace {

InstructionSet choose_instruction_set() {
  const std::vector<InstructionSet> supported = supported_instruction_sets();
  const char* wanted = std::getenv("BSGREP_SIMD");
  if (wanted == nullptr || *wanted == '\0') return supported.back();
  std::string names;
  for (const InstructionSet set : supported) {
    if (name_of(set) == wanted) return set;
    names.append(names.empty() ? "" : ", ").append(name_of(set));
  }
  throw std::invalid_argument("BSGREP_SIMD is " + std::string(wanted) +
                              ", but this processor has only: " + names);
}

const Kernels& active_kernels() {
  static const Kernels& kernels = kernels_for(active_instruction_set());
  return kernels;
}

}  // namespace

std::string_view name_of(InstructionSet set) {
  constexpr std::array<std::string_view, 5> names{"portable", "neon", "sse4", "avx2", "avx512"};
  return names.at(static_cast<std::size_t>(set));
}

std::vector<InstructionSet> supported_instruction_sets() {
  std::vector<InstructionSet> sets{InstructionSet::portable};
#if defined(__x86_64__)
  if (!CPU_FEATURE_ACTIVE(SSE4_2) || !CPU_FEATURE_ACTIVE(POPCNT)) return sets;
  sets.push_back(InstructionSet::sse4);
  if (!CPU_FEATURE_ACTIVE(AVX2) || !CPU_FEATURE_ACTIVE(BMI2) || !CPU_FEATURE_ACTIVE(FMA)) {
    return sets;
  }
  sets.push_back(InstructionSet::avx2);
  if (CPU_FEATURE_ACTIVE(AVX512BW) && CPU_FEATURE_ACTIVE(AVX512VL) &&
      CPU_FEATURE_ACTIVE(AVX512DQ)) {
    sets.push_back(InstructionSet::avx512);
  }
#elif defined(__aarch64__)
  sets.push_back(InstructionSet::neon);
#endif
  return sets;
}

InstructionSet active_instruction_set() {
  static const InstructionSet chosen = choose_instruction_set();
  return chosen;
}

Survey survey(std::string_view text, char terminator) {
  return active_kernels().survey(text, terminator);
}

std::size_t count(std::string_view text, char byte) { return active_kernels().count(text, byte); }

bool is_valid_utf8(std::string_view text) { return active_kernels().is_valid_utf8(text); }

}  // namespace bsgrep::simd
