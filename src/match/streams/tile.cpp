#include "match/streams/tile.hpp"

#include <algorithm>
#include <utility>

namespace bsgrep::match {
namespace {

using simd::ByteClass;
using simd::ConstStream;
using simd::Stream;
using simd::Word;

// For one word of a stream.
constexpr Cycles price_of_class = 1.5;
constexpr Cycles price_of_run = 0.5;
constexpr Cycles price_of_scalar_pass = 3;

ByteClass from_byte(std::uint8_t first) { return ByteClass(simd::byte_range(first, 0xFF)); }

Word shifted_down(const Word* at, unsigned distance) {
  return at[0] >> distance | at[1] << (simd::word_bits - distance);
}

}  // namespace

Tile::Tile(const StreamProgram& program, const simd::Kernels& kernels, char terminator)
    : program_(program),
      kernels_(kernels),
      terminator_(terminator),
      carriage_returns_(simd::byte_range('\r', '\r')),
      non_ascii_(from_byte(0x80)),
      announcers_{from_byte(0xC0), from_byte(0xE0), from_byte(0xF0)},
      runs_(program.classes.size() * run_levels) {}

void Tile::load(std::string_view text) {
  text_ = text;
  // One more place, for the terminator that the last line may lack.
  size_ = simd::stream_size(text.size() + 1);
  for (Cached& cached : runs_) cached.stream = {};
  terminators_.stream = {};
  effort_ = price_of_class * kernels_.slowness * static_cast<double>(size_);

  byte_terminators_ = buffers_.byte_terminators.with_size(size_);
  const simd::Oddities odd = kernels_.find_terminators(text, terminator_, byte_terminators_);
  const bool has_final_crs = odd.carriage_return && program_.minds_final_cr;
  has_longer_characters_ = odd.non_ascii && program_.guesses_beyond_ascii;
  is_squeezed_ = has_final_crs || has_longer_characters_;
  if (!is_squeezed_) return;

  kept_ = buffers_.kept.with_size(size_);
  std::fill(kept_.begin(), kept_.end(), ~Word{0});
  if (has_final_crs) drop_final_crs();
  if (has_longer_characters_) drop_continuations();
  size_ = simd::stream_size(kernels_.count_places(kept_));
}

void Tile::drop_final_crs() {
  const Stream crs = classify(carriage_returns_, buffers_.spare);
  kernels_.intersect_ahead(crs, crs, byte_terminators_, 1);
  for (std::size_t i = 0; i < kept_.size(); ++i) kept_[i] &= ~crs[i];
}

void Tile::drop_continuations() {
  high_bytes_ = classify(non_ascii_, buffers_.high_bytes);
  // Each starts as the leads that announce it, and moves on over continuation bytes only.
  seconds_ = classify(announcers_[0], buffers_.seconds);
  thirds_ = classify(announcers_[1], buffers_.thirds);
  const Stream fourths = classify(announcers_[2], buffers_.spare);
  std::array<Word, 6> carries{};
  for (std::size_t i = 0; i < kept_.size(); ++i) {
    const Word continuations = high_bytes_[i] & ~seconds_[i];
    const auto next = [continuations](Word places, Word& carry) {
      return (places << 1 | std::exchange(carry, places >> 63)) & continuations;
    };
    seconds_[i] = next(seconds_[i], carries[0]);
    thirds_[i] = next(next(thirds_[i], carries[1]), carries[2]);
    const Word fourth = next(next(next(fourths[i], carries[3]), carries[4]), carries[5]);
    kept_[i] &= ~(seconds_[i] | thirds_[i] | fourth);
  }
  effort_ += 2 * price_of_scalar_pass * static_cast<double>(kept_.size());
}

/// Strikes out the first byte of a character whose second or third is no member.
void Tile::check_continuations(Stream members) const {
  const auto missing = [&](Stream bytes, std::size_t i) {
    return std::array{bytes[i] & ~members[i], bytes.data()[i + 1] & ~members.data()[i + 1]};
  };
  for (std::size_t i = 0; i < members.size(); ++i) {
    members[i] &= ~(shifted_down(missing(seconds_, i).data(), 1) |
                    shifted_down(missing(thirds_, i).data(), 2));
  }
}

Stream Tile::classify(const ByteClass& wanted, simd::StreamBuffer& buffer) {
  const Stream stream = buffer.with_size(byte_terminators_.size());
  kernels_.classify(wanted, text_, terminator_, stream);
  effort_ += price_of_class * kernels_.slowness * static_cast<double>(stream.size());
  return stream;
}

ConstStream Tile::squeezed(Stream bytes, bool has_terminator) {
  if (!is_squeezed_) return bytes;
  kernels_.squeeze(bytes, kept_, has_terminator ? ~Word{0} : 0);
  effort_ += kernels_.squeeze_cycles * static_cast<double>(bytes.size());
  bytes.data()[size_] = 0;
  return bytes.first(size_);
}

ConstStream Tile::runs(StreamClassId members, unsigned level) {
  Cached& cached = runs_[static_cast<std::size_t>(members) * run_levels + level];
  if (!cached.stream.empty()) return cached.stream;
  if (level == 0) {
    const StreamClass& wanted = program_.classes[static_cast<std::size_t>(members)];
    const Stream bytes = classify(wanted.test, cached.buffer);
    if (has_longer_characters_ && wanted.needs_continuations) check_continuations(bytes);
    return cached.stream = squeezed(bytes, wanted.bytes[static_cast<std::uint8_t>(terminator_)]);
  }
  const ConstStream halves = runs(members, level - 1);
  const Stream doubled = cached.buffer.with_size(size_);
  kernels_.intersect_ahead(doubled, halves, halves, 1U << (level - 1));
  effort_ += price_of_run * kernels_.slowness * static_cast<double>(size_);
  return cached.stream = doubled;
}

ConstStream Tile::terminators() {
  if (!is_squeezed_) return byte_terminators_;
  if (terminators_.stream.empty()) {
    const Stream copy = terminators_.buffer.with_size(byte_terminators_.size());
    std::copy(byte_terminators_.begin(), byte_terminators_.end(), copy.begin());
    terminators_.stream = squeezed(copy, true);
  }
  return terminators_.stream;
}

ConstStream Tile::in_bytes(ConstStream characters) {
  if (!is_squeezed_) return characters;
  const Stream bytes = buffers_.spare.with_size(kept_.size());
  kernels_.spread(bytes, characters, kept_);
  effort_ += kernels_.squeeze_cycles * static_cast<double>(bytes.size());
  return bytes;
}

ConstStream Tile::guessed_lines() {
  if (!has_longer_characters_) return {};
  kernels_.move_to_stops(high_bytes_, byte_terminators_);
  return high_bytes_;
}

}  // namespace bsgrep::match
