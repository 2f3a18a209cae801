#include "index/summary.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

#include "simd/bytes.hpp"

namespace bsgrep::index {
namespace {

/// The share of set bits is how often an absent gram seems present. With this one, the summaries of
/// source code take about a fourteenth of its size.
constexpr double fullest = 0.4;
constexpr double too_full_to_use = 0.8;

/// Each of four bytes at once.
std::uint32_t in_small_letters(std::uint32_t gram) {
  constexpr std::uint32_t each = 0x01010101;
  const std::uint32_t low = gram & 0x7F * each;
  const std::uint32_t capitals = (low + (0x80 - 'A') * each) & ~(low + (0x7F - 'Z') * each) & ~gram;
  return gram | (capitals & 0x80 * each) >> 2;
}

/// Of the bits as they would be with both halves laid over each other.
double share_when_folded(const Bits& bits) {
  const std::size_t half = bits.size() / 2;
  std::size_t set = 0;
  for (std::size_t i = 0; i < half; ++i) set += std::popcount(bits[i] | bits[half + i]);
  return static_cast<double>(set) / static_cast<double>(half * word_bits);
}

}  // namespace

Summariser::Summariser(std::uint64_t file_size)
    : bits_(
          std::bit_ceil(std::clamp<std::uint64_t>(2 * file_size, 4 * word_bits, tallest_summary)) /
          word_bits) {}

void Summariser::add(std::string_view piece) {
  const auto set = [words = bits_.data(), mask = bits_.size() - 1](Probe probe) {
    const auto bit = static_cast<std::size_t>(probe);
    words[bit / word_bits & mask] |= Word{1} << bit % word_bits;
  };
  for (std::size_t i = 0; i + gram_length <= piece.size(); ++i) {
    std::uint32_t gram = 0;
    std::memcpy(&gram, &piece[i], sizeof gram);
    set(probe_of(gram));
    set(probe_of(in_small_letters(gram)));
  }
  if (!simd::survey(piece, '\n').has_non_ascii) return;
  for (std::size_t i = 0; i + 1 < piece.size(); ++i) {
    if (!starts_pair(piece[i])) continue;
    const std::uint32_t pair = (piece[i] & 0xFFU) | (piece[i + 1] & 0xFFU) << 8;
    for (std::uint32_t which = 0; which < probes_per_pair; ++which) set(probe_of_pair(pair, which));
  }
}

Bits Summariser::finish() && {
  while (bits_.size() > 1) {
    const double share = share_when_folded(bits_);
    // Folding turns a share s into 1 - (1 - s)².
    if (share > 1 - (1 - too_full_to_use) * (1 - too_full_to_use)) return {};
    if (share > fullest) break;
    const std::size_t half = bits_.size() / 2;
    for (std::size_t i = 0; i < half; ++i) bits_[i] |= bits_[half + i];
    bits_.resize(half);
  }
  return {bits_.begin(), bits_.end()};
}

}  // namespace bsgrep::index
