// Highway includes this file once for each instruction set, each time in a namespace of its own.
// The kernels themselves are in the *-inl.hpp files.

#include "simd/kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "simd/prefetch.hpp"

#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_DISABLE_PCLMUL_AES
// Some compilers miscompile the emulated vectors, so the fallback is always the scalar target.
#define HWY_BROKEN_EMU128 1
#if defined(__x86_64__)
#define HWY_DISABLED_TARGETS ~(HWY_SCALAR | HWY_SSE4 | HWY_AVX2 | HWY_AVX3)
#elif defined(__aarch64__)
#define HWY_DISABLED_TARGETS ~(HWY_SCALAR | HWY_NEON)
#else
#define HWY_DISABLED_TARGETS ~HWY_SCALAR
#endif

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace bsgrep::simd::HWY_NAMESPACE {
namespace {

// In the order in which they use each other.
#include "simd/vector-inl.hpp"

#include "simd/text-inl.hpp"

#include "simd/utf8-inl.hpp"

#include "simd/streams-inl.hpp"

#include "simd/candidates-inl.hpp"

constexpr Kernels kernels{
    .slowness = 64.0 / lanes,
    .squeeze_cycles = has_bit_extract ? 4 : 60,
    .survey = survey,
    .count = count,
    .is_valid_utf8 = is_valid_utf8,
    .copy_upper_case = copy_upper_case,
    .look_up_grams = look_up_grams,
    .mark_candidates = mark_candidates,
    .classify = classify,
    .find_terminators = find_terminators,
    .advance = advance,
    .retreat = retreat,
    .intersect_ahead = intersect_ahead,
    .subtract_ahead = subtract_ahead,
    .intersect_behind = intersect_behind,
    .unite = unite,
    .flood_forward = flood_forward,
    .flood_backward = flood_backward,
    .move_to_stops = move_to_stops,
    .squeeze = squeeze,
    .spread = spread,
    .count_places = count_places,
    .list_places = list_places,
};

}  // namespace
}  // namespace bsgrep::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace bsgrep::simd {

const Kernels& kernels_for(InstructionSet set) {
  switch (set) {
#if defined(__x86_64__)
    case InstructionSet::avx512: return N_AVX3::kernels;
    case InstructionSet::avx2: return N_AVX2::kernels;
    case InstructionSet::sse4: return N_SSE4::kernels;
#elif defined(__aarch64__)
    case InstructionSet::neon: return N_NEON::kernels;
#endif
    default: return N_SCALAR::kernels;
  }
}

}  // namespace bsgrep::simd
#endif
