#include "match/scanners/fingerprint_scanner.hpp"

#include <algorithm>

namespace bsgrep::match {
namespace {

constexpr std::size_t piece_size = 8 << 10;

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
  for (std::size_t piece = 0; piece < lines.size(); piece += piece_size) {
    const std::size_t size = std::min(piece_size, lines.size() - piece);
    const simd::Stream marks = marks_.with_size(simd::stream_size(size));
    survey += kernels_.mark_candidates(filter_.fingerprint(), lines.substr(piece), size,
                                       lines_.terminator, marks);
    if (piece + size <= open) continue;

    for (const std::size_t candidate : places_.of(marks, kernels_)) {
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
