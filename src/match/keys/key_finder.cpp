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
  kernels_.look_up_grams(keys_.grams(), {text, size + gram_size - 1}, groups_.data());
  const simd::Stream marks = marks_.with_size(simd::stream_size(size));
  kernels_.classify(marked_, {reinterpret_cast<const char*>(groups_.data()), size}, 0, marks);
  const std::span<const std::uint32_t> places = places_.of(marks, kernels_);
  effort_ += price::key_gram * static_cast<double>(size) +
             price::hashed_key * static_cast<double>(places.size());

  if (trials_.size() < places.size()) trials_.resize(2 * places.size());
  std::transform(places.begin(), places.end(), trials_.begin(), [&](std::uint32_t place) {
    return Trial{keys_.first_mask(groups_[place]), begin + place};
  });
  return try_shapes(std::span(trials_).first(places.size()));
}

/// In rounds of one shape for each place, since a loop over a place's shapes would end at random.
std::span<const KeyFinder::Candidate> KeyFinder::try_shapes(std::span<Trial> trials) {
  const char* const text = projected_.data();
  std::size_t kept = 0;
  while (!trials.empty()) {
    if (candidates_.size() < kept + trials.size()) candidates_.resize(2 * (kept + trials.size()));
    Candidate* const candidates = candidates_.data();
    std::size_t left = 0;
    for (const auto [mask, place] : trials) {
      const std::uint64_t bytes = load_bytes(text + place) & mask->bytes;
      candidates[kept] = {bytes, place};
      kept += keys_.may_hold(bytes) ? 1 : 0;
      trials[left] = {mask + 1, place};
      left += mask->is_last ? 0 : 1;
    }
    trials = trials.first(left);
  }
  const std::span<Candidate> found = std::span(candidates_).first(kept);
  const auto by_place = [](Candidate a, Candidate b) { return a.place < b.place; };
  if (!std::is_sorted(found.begin(), found.end(), by_place)) {
    std::sort(found.begin(), found.end(), by_place);
  }
  return found;
}

}  // namespace bsgrep::match
