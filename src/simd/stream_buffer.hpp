#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "simd/kernels.hpp"

namespace bsgrep::simd {

/// The words of a stream with this many places.
constexpr std::size_t stream_size(std::size_t places) {
  constexpr std::size_t granule_bits = stream_granule * word_bits;
  return (places + granule_bits - 1) / granule_bits * stream_granule;
}

/// The first set place from `from` on, or `limit` if there is none before that.
inline std::size_t next_place(ConstStream stream, std::size_t from, std::size_t limit) {
  Word wanted = ~Word{0} << from % word_bits;
  for (std::size_t i = from / word_bits; i < stream.size(); ++i, wanted = ~Word{0}) {
    if (const Word word = stream[i] & wanted; word != 0) {
      return std::min(i * word_bits + std::countr_zero(word), limit);
    }
  }
  return limit;
}

/// Room for one stream at a time, aligned to a cache line and with the zeros around it.
class StreamBuffer {
 public:
  /// Its contents are left over from earlier use.
  Stream with_size(std::size_t size) {
    if (words_.size() < size + 2 * stream_granule) words_.resize(size + 2 * stream_granule);
    const std::size_t misalignment =
        reinterpret_cast<std::uintptr_t>(words_.data()) / sizeof(Word) % stream_granule;
    const std::size_t first = stream_granule - misalignment;
    words_[first - 1] = words_[first + size] = 0;
    return std::span(words_).subspan(first, size);
  }

 private:
  std::vector<Word> words_;
};

/// Room for the places that are set in a stream.
class PlaceList {
 public:
  /// For streams of modest size: it keeps room for every place.
  std::span<std::uint32_t> of(ConstStream stream, const Kernels& kernels) {
    const std::size_t room = stream.size() * word_bits + place_slack;
    if (room_ < room) {
      places_ = std::make_unique_for_overwrite<std::uint32_t[]>(room);  // NOLINT(*-c-arrays)
      room_ = room;
    }
    return {places_.get(), kernels.list_places(stream, places_.get())};
  }

 private:
  /// Not a vector, which would touch every page to zero it.
  std::unique_ptr<std::uint32_t[]> places_;  // NOLINT(*-c-arrays)
  std::size_t room_ = 0;
};

}  // namespace bsgrep::simd
