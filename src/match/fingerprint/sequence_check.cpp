#include "match/fingerprint/sequence_check.hpp"

#include <array>
#include <bit>
#include <optional>

namespace bsgrep::match {

SequenceCheck::SequenceCheck(const Sequence& sequence) : sequence_(sequence) {
  constexpr simd::Comparison anything{.ignored_bits = 0xFF, .value = 0xFF};
  for (std::size_t slot = 0; slot < sequence.size();) {
    std::array<std::uint8_t, sizeof(std::uint64_t)> ignored_bits{};
    std::array<std::uint8_t, sizeof(std::uint64_t)> value{};
    for (std::size_t i = 0; i < value.size(); ++i, ++slot) {
      const std::optional<simd::Comparison> comparison =
          slot < sequence.size() ? simd::Comparison::of(sequence[slot].bytes) : anything;
      if (!comparison) unmasked_.push_back(slot);
      ignored_bits[i] = comparison.value_or(anything).ignored_bits;
      value[i] = comparison.value_or(anything).value;
    }
    chunks_.push_back(
        {std::bit_cast<std::uint64_t>(ignored_bits), std::bit_cast<std::uint64_t>(value)});
  }
}

bool SequenceCheck::starts_short(std::string_view text) const {
  for (std::size_t slot = 0; slot < size(); ++slot) {
    if (slot == text.size() || !fits(slot, text)) return false;
  }
  return true;
}

}  // namespace bsgrep::match
