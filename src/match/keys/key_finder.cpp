#include "match/keys/key_finder.hpp"

#include <algorithm>
#include <bit>

#include "match/literals/analysis.hpp"

namespace bsgrep::match {
namespace {

/// How far a sequence may reach to either side of its key.
constexpr std::size_t key_reach = longest_sequence * unicode::longest_sequence;

}  // namespace

// The text, its projection and their marks share the first cache with the grams.
KeyFinder::KeyFinder(const KeySet& keys, const Settings& settings)
    : keys_(keys),
      kernels_(simd::kernels_for(settings.instruction_set)),
      piece_size_(settings.sizes.tile / 4 + 1),
      projected_(keys.projection(), kernels_),
      marked_(simd::byte_range(1, 0xFF)) {}

void KeyFinder::find(std::string_view text, const Found& found) {
  const auto boundary_from = [&](std::size_t offset) {
    offset = std::min(offset, text.size());
    while (!unicode::is_char_boundary(text, offset, keys_.projection().encoding())) ++offset;
    return offset;
  };
  std::size_t wanted_from = 0;
  for (std::size_t begin = 0; begin < text.size();) {
    const std::size_t end = boundary_from(begin + piece_size_);
    const std::size_t origin = std::min(begin, boundary_from(begin - std::min(begin, key_reach)));
    projected_.load(text.substr(origin, boundary_from(end + key_reach) - origin));
    for (const Candidate candidate :
         sift(projected_.from_original(begin - origin), projected_.from_original(end - origin))) {
      if (origin + projected_.to_original(candidate.place) < wanted_from) continue;
      for (const Key& key : keys_.bucket(candidate.bytes)) {
        if (key.bytes != candidate.bytes || key.offset > candidate.place) continue;
        effort_ += price::inspection;
        const std::size_t start = candidate.place - key.offset;
        if (!keys_.starts_with(projected_.data() + start, key)) continue;
        const std::size_t place = origin + projected_.to_original(start);
        wanted_from = found(place, key.rule);
        if (wanted_from > place) break;
      }
    }
    begin = std::max(end, wanted_from);
  }
}

std::span<const KeyFinder::Candidate> KeyFinder::sift(std::size_t begin, std::size_t end) {
  // Only a text that changes under us can put them out of order.
  const std::size_t size = end - std::min(begin, end);
  const char* const text = projected_.data() + begin;
  if (groups_.size() < size) groups_.resize(size);
  keys_.mark(text, std::span(groups_).first(size));
  const simd::Stream marks = marks_.with_size(simd::stream_size(size));
  kernels_.classify(marked_, {reinterpret_cast<const char*>(groups_.data()), size}, 0, marks);
  const std::span<const std::uint32_t> places = places_.of(marks, kernels_);
  effort_ += price::key_gram * static_cast<double>(size) +
             price::hashed_key * static_cast<double>(places.size());

  constexpr std::size_t most_shapes = 1 << key_size;
  std::size_t kept = 0;
  for (const std::uint32_t place : places) {
    if (candidates_.size() < kept + most_shapes) candidates_.resize(2 * (kept + most_shapes));
    const std::uint64_t window = load_bytes(text + place);
    for (unsigned groups = groups_[place]; groups != 0; groups &= groups - 1) {
      for (const std::uint64_t mask : keys_.masks(std::countr_zero(groups))) {
        candidates_[kept] = {window & mask, begin + place};
        kept += keys_.may_hold(window & mask) ? 1 : 0;
      }
    }
  }
  return std::span(candidates_).first(kept);
}

}  // namespace bsgrep::match
