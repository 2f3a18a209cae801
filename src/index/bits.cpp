#include "index/bits.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

namespace bsgrep::index {
namespace {

static_assert(std::endian::native == std::endian::little);

using Square = std::array<Word, word_bits>;

/// By swapping ever smaller blocks (Warren, Hacker's Delight, 7-3).
void transpose(Square& square) {
  Word mask = 0xFFFFFFFF;
  for (std::size_t half = word_bits / 2; half != 0; half /= 2, mask ^= mask << half) {
    for (std::size_t i = 0; i < word_bits; i = (i + half + 1) & ~half) {
      const Word differing = (square[i] >> half ^ square[i + half]) & mask;
      square[i] ^= differing << half;
      square[i + half] ^= differing;
    }
  }
}

Word word_at(std::string_view bytes, std::size_t first) {
  std::array<Word, 2> words{};
  if (first / 8 < bytes.size()) {
    bytes.copy(reinterpret_cast<char*>(words.data()), sizeof words, first / 8);
  }
  return words[0] >> first % 8 | words[1] << (word_bits - 1 - first % 8) << 1;
}

void merge_word(char* bytes, std::size_t first, Word word) {
  char* const at = bytes + first / 8;
  Word low = 0;
  std::memcpy(&low, at, sizeof low);
  low |= word << first % 8;
  std::memcpy(at, &low, sizeof low);
  at[sizeof low] = static_cast<char>(at[sizeof low] | word >> (word_bits - 1 - first % 8) >> 1);
}

}  // namespace

Bits bits_at(std::string_view bytes, std::size_t first, std::size_t count) {
  Bits bits(words_for(count));
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] = word_at(bytes, first + i * word_bits);
  if (count % word_bits != 0) bits.back() &= (Word{1} << count % word_bits) - 1;
  return bits;
}

std::string as_rows(std::span<const Bits* const> columns) {
  const std::size_t width = columns.size();
  const std::size_t words = columns.front()->size();
  std::string rows(words * sizeof(Word) * width + 2 * sizeof(Word), '\0');
  for (std::size_t word = 0; word < words; ++word) {
    for (std::size_t left = 0; left < width; left += word_bits) {
      Square square{};
      for (std::size_t i = 0; i < std::min(word_bits, width - left); ++i) {
        square[i] = (*columns[left + i])[word];
      }
      transpose(square);
      for (std::size_t i = 0; i < word_bits; ++i) {
        merge_word(rows.data(), (word * word_bits + i) * width + left, square[i]);
      }
    }
  }
  rows.resize(rows.size() - 2 * sizeof(Word));
  return rows;
}

std::vector<Bits> as_columns(std::string_view rows, std::size_t width, std::size_t height) {
  std::vector<Bits> columns(width, Bits(height / word_bits));
  for (std::size_t word = 0; word < height / word_bits; ++word) {
    for (std::size_t left = 0; left < width; left += word_bits) {
      Square square{};
      for (std::size_t i = 0; i < word_bits; ++i) {
        square[i] = word_at(rows, (word * word_bits + i) * width + left);
      }
      transpose(square);
      for (std::size_t i = 0; i < std::min(word_bits, width - left); ++i) {
        columns[left + i][word] = square[i];
      }
    }
  }
  return columns;
}

}  // namespace bsgrep::index
