#include "match/streams/tile.hpp"

#include <algorithm>

namespace bsgrep::match {
namespace {

using simd::ByteClass;
using simd::ConstStream;
using simd::Stream;
using simd::Word;

ByteClass from_byte(std::uint8_t first) { return ByteClass(simd::byte_range(first, 0xFF)); }

}  // namespace

Tile::Tile(const StreamProgram& program, const simd::Kernels& kernels, char terminator)
    : program_(program),
      kernels_(kernels),
      terminator_(terminator),
      carriage_returns_(simd::byte_range('\r', '\r')),
      non_ascii_(from_byte(0x80)),
      continuations_(simd::byte_range(0x80, 0xBF)),
      announcers_{from_byte(0xC0), from_byte(0xE0), from_byte(0xF0)},
      runs_(program.classes.size() * run_levels) {}

void Tile::load(std::string_view text) {
  text_ = text;
  // One more place, for the terminator that the last line may lack.
  size_ = simd::stream_size(text.size() + 1);
  for (Cached& cached : runs_) cached.stream = {};
  terminators_.stream = {};
  effort_ = price::classification * kernels_.slowness * static_cast<double>(size_);

  byte_terminators_ = buffers_.byte_terminators.with_size(size_);
  const simd::Overview overview = kernels_.find_terminators(text, terminator_, byte_terminators_);
  survey_ = overview.survey;
  const bool has_final_crs = overview.has_carriage_return && program_.minds_final_cr;
  has_longer_characters_ = survey_.has_non_ascii && program_.guesses_beyond_ascii;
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
  kernels_.subtract_ahead(kept_, kept_, crs, 0);
  count_passes(2);
}

/// Only those that a lead byte announces: any other is a character of its own.
void Tile::drop_continuations() {
  const ConstStream continuations = classify(continuations_, buffers_.continuations);
  later_bytes_.clear();
  for (std::size_t between = 0; between < announcers_.size(); ++between) {
    const Stream places = classify(announcers_[between], buffers_.later_bytes[between]);
    if (!kernels_.advance(places, places, 1, simd::Origin::leave)) return;
    for (std::size_t i = 0; i < between; ++i) {
      kernels_.advance(places, continuations, 1, simd::Origin::leave);
    }
    kernels_.intersect_ahead(places, places, continuations, 0);
    kernels_.subtract_ahead(kept_, kept_, places, 0);
    later_bytes_.emplace_back(places);
    count_passes(3 + between);
  }
}

/// Strikes out the first byte of each character that has another which is no member.
void Tile::check_continuations(Stream members) {
  const Stream missing = buffers_.spare.with_size(members.size());
  for (unsigned i = 0; i < later_bytes_.size(); ++i) {
    kernels_.subtract_ahead(missing, later_bytes_[i], members, 0);
    kernels_.subtract_ahead(members, members, missing, i + 1);
    count_passes(2);
  }
}

void Tile::count_passes(std::size_t passes) {
  effort_ += price::stream_pass * kernels_.slowness *
             static_cast<double>(passes * byte_terminators_.size());
}

Stream Tile::classify(const ByteClass& wanted, simd::StreamBuffer& buffer) {
  const Stream stream = buffer.with_size(byte_terminators_.size());
  kernels_.classify(wanted, text_, terminator_, stream);
  effort_ += price::classification * kernels_.slowness * static_cast<double>(stream.size());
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
  count_passes(1);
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
  const Stream lines = classify(non_ascii_, buffers_.continuations);
  kernels_.move_to_stops(lines, byte_terminators_);
  return lines;
}

}  // namespace bsgrep::match
