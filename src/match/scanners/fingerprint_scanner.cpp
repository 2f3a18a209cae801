#include "match/scanners/fingerprint_scanner.hpp"

#include <algorithm>

#include "simd/prefetch.hpp"

namespace bsgrep::match {
namespace {

constexpr std::size_t piece_size = 8 << 10;

/// In a long text, a short piece leads up to the start of a cache line.
std::size_t size_of_first_piece(std::string_view text) {
  if (text.size() <= piece_size) return text.size();
  const std::size_t gap = simd::gap_to_cache_line(text.data());
  return gap == 0 ? piece_size : gap;
}

/// Memory would lie idle while a candidate is judged, so this asks for about as much as arrives
/// meanwhile. Gives the offset to go on from.
std::size_t fetch_meanwhile(std::string_view text, std::size_t offset) {
  constexpr std::size_t amount = 8 * simd::cache_line;
  for (std::size_t at = 0; at < amount; at += simd::cache_line) {
    simd::prefetch(text.data(), offset + at);
  }
  return offset + amount;
}

}  // namespace

Cycles FingerprintScanner::floor(const FingerprintFilter& filter, const simd::Kernels& kernels) {
  const simd::Fingerprint& probes = filter.fingerprint();
  return (simd::only_compares(probes) ? price::comparison_probe : price::nibble_probe) *
         static_cast<double>(probes.size()) * kernels.slowness / simd::word_bits;
}

Scan FingerprintScanner::scan(std::string_view lines, LineEnds ends) {
  Cycles effort = floor_ * static_cast<double>(lines.size());
  simd::Survey survey;
  // All before this is settled.
  std::size_t open = 0;
  for (std::size_t piece = 0, size = 0; piece < lines.size(); piece += size) {
    size = size_of_first_piece(lines.substr(piece));
    const simd::Stream marks = marks_.with_size(simd::stream_size(size));
    survey += kernels_.mark_candidates(filter_.fingerprint(), lines.substr(piece), size,
                                       lines_.terminator, marks);
    if (piece + size <= open) continue;

    std::size_t fetched = piece + size + simd::prefetch_distance;
    for (const std::size_t candidate : places_.of(marks, kernels_)) {
      if (fetched < piece + 2 * size) fetched = fetch_meanwhile(lines, fetched);
      const std::size_t place = piece + candidate;
      effort += place < open ? price::listed_place : price::inspection;
      if (place < open) continue;
      Proof proof = Proof::part;
      const auto settles = [&](Proof found, std::string_view bytes) {
        proof = found;
        return found != Proof::span || table_.accepts(bytes);
      };
      if (!filter_.inspect(lines, place, settles)) continue;

      effort += price::line_search;
      const std::size_t end = lines_.line_end(lines, place);
      open = end + 1;
      if (proof == Proof::part) {
        effort += price::line_search;
        if (!table_.accepts(lines_.line_until(lines, end))) continue;
      }
      ends.add(end);
    }
  }
  return {survey, effort};
}

}  // namespace bsgrep::match
