#include "match/scanners/stream_scanner.hpp"

#include <algorithm>
#include <optional>

#include "match/scanners/table_scanner.hpp"

namespace bsgrep::match {
namespace {

bool has_place(simd::ConstStream stream, std::size_t place) {
  return !stream.empty() && (stream[place / simd::word_bits] >> place % simd::word_bits & 1) != 0;
}

}  // namespace

StreamScanner::StreamScanner(const StreamProgram& program, automata::Table& table,
                             const Settings& settings)
    : table_(table),
      lines_(settings.lines),
      sizes_(settings.sizes),
      trusted_(program.exact && settings.optimisations.has(Optimisation::trust)),
      kernels_(simd::kernels_for(settings.instruction_set)),
      machine_(program, kernels_, lines_.terminator) {}

Scan StreamScanner::scan(std::string_view lines, LineEnds ends) {
  Scan total;
  for (std::size_t done = 0; done < lines.size();) {
    const std::string_view tile = lines_.first_lines(lines.substr(done), sizes_.tile);
    total += scan_tile(tile, ends.from(done));
    done += tile.size();
  }
  return total;
}

Scan StreamScanner::scan_tile(std::string_view tile, LineEnds ends) {
  if (tile.size() > sizes_.longest_tile) return LineScanner(table_, lines_).scan(tile, ends);
  const std::optional<simd::ConstStream> passing = machine_.passing_lines(tile);
  Cycles effort = machine_.effort();
  if (!passing) effort += LineScanner(table_, lines_).scan(tile, ends).effort;
  if (!passing || passing->empty()) return {machine_.survey(), effort};

  const simd::ConstStream guessed = machine_.guessed_lines();
  const std::size_t last_end = tile.size() - (tile.back() == lines_.terminator ? 1 : 0);
  std::span<const std::uint32_t> hits = places_.of(*passing, kernels_);
  hits = {hits.begin(), std::upper_bound(hits.begin(), hits.end(), last_end)};
  effort += price::listed_place * static_cast<double>(hits.size());
  if (trusted_ && guessed.empty()) {
    ends.add(hits);
    return {machine_.survey(), effort};
  }
  for (const std::size_t end : hits) {
    if (!trusted_ || has_place(guessed, end)) {
      effort += price::line_search;
      const std::size_t begin = lines_.line_begin(tile, end);
      if (!table_.accepts(tile.substr(begin, end - begin))) continue;
    }
    ends.add(end);
  }
  return {machine_.survey(), effort};
}

}  // namespace bsgrep::match
