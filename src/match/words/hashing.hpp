#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <vector>

// Multiplicative hashes, whose high bits are the good ones.
namespace bsgrep::match {

static_assert(std::endian::native == std::endian::little,
              "the first bytes of a load are its low bits");

constexpr std::size_t load_size = sizeof(std::uint64_t);
constexpr std::uint64_t hash_multiplier = 0x9E3779B97F4A7C15;

inline std::uint64_t load_bytes(const char* text) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, text, sizeof bytes);
  return bytes;
}

constexpr std::uint64_t hash_pair(std::uint64_t first, std::uint64_t second) {
  return first * hash_multiplier + second * 0xC2B2AE3D27D4EB4F;
}

/// The shift that turns a hash into an index of a table with more than `entries`, within limits.
constexpr unsigned shift_for(std::size_t entries, unsigned fewest_bits, unsigned most_bits) {
  return 64 - std::clamp(static_cast<unsigned>(std::bit_width(entries)), fewest_bits, most_bits);
}

constexpr std::size_t entries_for(unsigned shift) { return std::size_t{1} << (64 - shift); }

/// A Bloom filter with two bits of one word for each hash. It passes about one stranger in a
/// hundred.
class HashSieve {
 public:
  explicit HashSieve(std::size_t count)
      : shift_(shift_for(count / 4, 8, 20)), words_(entries_for(shift_)) {}

  void add(std::uint64_t hash) { words_[hash >> shift_] |= bits_for(hash); }
  [[nodiscard]] bool passes(std::uint64_t hash) const {
    return (~words_[hash >> shift_] & bits_for(hash)) == 0;
  }

 private:
  static std::uint64_t bits_for(std::uint64_t hash) {
    return std::uint64_t{1} << (hash >> 32) % 64 | std::uint64_t{1} << (hash >> 38) % 64;
  }

  unsigned shift_;
  std::vector<std::uint64_t> words_;
};

}  // namespace bsgrep::match
