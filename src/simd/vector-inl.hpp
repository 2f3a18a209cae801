// What the kernels share, and all that differs between instruction sets. Part of kernels.cpp.

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<std::uint8_t> bytes;
constexpr hn::ScalableTag<Word> words;
using Bytes = hn::Vec<decltype(bytes)>;
using Words = hn::Vec<decltype(words)>;
using Mask = hn::Mask<decltype(bytes)>;
constexpr std::size_t lanes = hn::MaxLanes(bytes);
constexpr std::size_t word_lanes = hn::MaxLanes(words);

/// A group is the stretch of text that one word of a stream describes.
constexpr std::size_t group = word_bits;

HWY_INLINE Bytes load(const char* text) {
  Bytes v = hn::LoadU(bytes, reinterpret_cast<const std::uint8_t*>(text));
#if HWY_ARCH_X86 && HWY_TARGET != HWY_SCALAR
  // g++ would load it again for each use, and most loads here straddle two cache lines.
  asm("" : "+v"(v.raw));
#endif
  return v;
}

template <class Byte>
HWY_INLINE Bytes splat(Byte byte) {
  return hn::Set(bytes, static_cast<std::uint8_t>(byte));
}

HWY_INLINE Bytes low_nibbles(Bytes v) { return hn::And(v, splat(0xF)); }
HWY_INLINE Bytes high_nibbles(Bytes v) { return hn::ShiftRight<4>(v); }

#if HWY_TARGET == HWY_SCALAR
using Lookup = NibbleTable;
HWY_INLINE Lookup lookup_of(const NibbleTable& table) { return table; }
HWY_INLINE Bytes look_up(const Lookup& table, Bytes nibbles) {
  return splat(table[hn::GetLane(nibbles)]);
}
#else
using Lookup = Bytes;
HWY_INLINE Lookup lookup_of(const NibbleTable& table) {
  return hn::LoadDup128(bytes, table.data());
}
HWY_INLINE Bytes look_up(Lookup table, Bytes nibbles) {
  return hn::TableLookupBytes(table, nibbles);
}
#endif

template <class Tag>
HWY_INLINE Word bits_of(Tag tag, hn::Mask<Tag> mask) {
  Word bits = 0;
  hn::StoreMaskBits(tag, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

/// The word for a group, given the mask of the vector at each address in it.
template <class Test>
HWY_INLINE Word test_group(const char* text, Test test) {
  Word word = 0;
#pragma GCC unroll 4
  for (std::size_t i = 0; i < group; i += lanes) word |= bits_of(bytes, test(text + i)) << i;
  return word;
}

/// The end of a text, made long enough for whole vectors.
template <std::size_t size>
HWY_INLINE std::array<char, size> padded(std::string_view rest, char filler) {
  std::array<char, size> copy;  // NOLINT(*-member-init): filled next
  copy.fill(filler);
  if (!rest.empty()) std::memcpy(copy.data(), rest.data(), std::min(rest.size(), size));
  return copy;
}

HWY_INLINE Word low_bits(std::size_t how_many) {
  return how_many >= word_bits ? ~Word{0} : (Word{1} << how_many) - 1;
}

HWY_INLINE std::size_t bit_count(Word word) {
  return static_cast<std::size_t>(__builtin_popcountll(word));
}

/// Lists the set bits of a word. A few are written whether or not they are there, because the
/// branch that would ask is taken at random.
template <std::size_t unasked>
HWY_INLINE std::uint32_t* list_bits(Word word, std::size_t base, std::uint32_t* out) {
  std::uint32_t* const end = out + bit_count(word);
  do {
#pragma GCC unroll 8
    for (std::size_t i = 0; i < unasked; ++i) {
      *out++ = static_cast<std::uint32_t>(base + __builtin_ctzll(word | Word{1} << 63));
      word &= word - 1;
    }
  } while (word != 0);
  return end;
}

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3
constexpr bool has_bit_extract = true;
HWY_INLINE Word extract_bits(Word word, Word mask) { return _pext_u64(word, mask); }
HWY_INLINE Word deposit_bits(Word word, Word mask) { return _pdep_u64(word, mask); }
#else
constexpr bool has_bit_extract = false;

HWY_INLINE Word extract_bits(Word word, Word mask) {
  for (Word gaps = ~mask; gaps != 0;) {
    const Word below = low_bits(word_bits - 1 - __builtin_clzll(gaps));
    word = (word & below) | (word >> 1 & ~below);
    gaps &= below;
  }
  return word;
}

HWY_INLINE Word deposit_bits(Word word, Word mask) {
  for (Word gaps = ~mask; gaps != 0; gaps &= gaps - 1) {
    const Word below = low_bits(__builtin_ctzll(gaps));
    word = (word & below) | (word & ~below) << 1;
  }
  return word;
}
#endif
