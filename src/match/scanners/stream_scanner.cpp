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
      machine_(program, kernels_, lines_.terminator),
      starts_(program, settings) {}

Scan StreamScanner::scan(std::string_view lines, LineEnds ends) {
  Scan total;
  for (std::size_t done = 0; done < lines.size();) {
    const std::string_view tile = lines_.first_lines(lines.substr(done), sizes_.tile);
    // Only a single line is ever that much longer than a tile.
    const bool is_long = tile.size() > std::max(sizes_.longest_tile, 2 * sizes_.tile);
    total += is_long ? scan_long_line(tile, ends.from(done)) : scan_tile(tile, ends.from(done));
    done += tile.size();
  }
  return total;
}

Scan StreamScanner::scan_long_line(std::string_view line, LineEnds ends) {
  Scan scan{.survey = kernels_.survey(line, lines_.terminator)};
  const std::size_t end = line.size() - (line.back() == lines_.terminator ? 1 : 0);
  starts_.forget();
  for (std::size_t from = 0; from < line.size(); from = starts_.stretch().end) {
    const bool known = starts_.load(line, from);
    scan.effort += starts_.effort();
    if (known && starts_.next(from) == starts_.stretch().end) continue;
    if ((known && trusted_ && starts_.are_certain()) || table_.accepts(line.substr(0, end))) {
      ends.add(end);
    }
    break;
  }
  return scan;
}

Scan StreamScanner::scan_tile(std::string_view tile, LineEnds ends) {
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
      if (!table_.accepts(lines_.line_until(tile, end))) continue;
    }
    ends.add(end);
  }
  return {machine_.survey(), effort};
}

}  // namespace bsgrep::match
