#include "match/scanners/table_scanner.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

namespace bsgrep::match {
namespace {

using automata::Row;
using automata::Table;

constexpr char trace_of(Row row) { return static_cast<char>(automata::index(row) & 0xFF); }

/// Written out by lane, so that each row stays in a register.
template <std::size_t lane_room, std::size_t... lane>
void walk_lanes(const Row* cells, std::span<char> first_lane,
                std::index_sequence<lane...> /*lanes*/) {
  const auto step = [cells](std::size_t& row, char& byte) {
    row = automata::index(cells[row + static_cast<std::uint8_t>(byte)]);
    byte = static_cast<char>(row);
  };
  [&](auto... rows) {
    for (char& byte : first_lane) (step(rows, (&byte)[lane * lane_room]), ...);
  }((automata::index(Table::start) + 0 * lane)...);
}

}  // namespace

Scan LineScanner::scan(std::string_view lines, LineEnds ends) {
  Cycles effort = 0;
  for (std::size_t begin = 0; begin < lines.size(); effort += price::line_search) {
    const std::size_t end = lines_.line_end(lines, begin);
    if (table_.accepts(lines.substr(begin, end - begin))) ends.add(end);
    begin = end + 1;
  }
  return {simd::survey(lines, lines_.terminator), effort};
}

LaneScanner::LaneScanner(Table& table, LineFormat lines, const simd::Kernels& kernels)
    : table_(table),
      lines_(lines),
      kernels_(kernels),
      verdicts_(simd::byte_range(1, 0xFF)),
      scratch_(lane_count * lane_room) {}

Scan LaneScanner::scan(std::string_view lines, LineEnds ends) {
  const simd::Survey survey = kernels_.survey(lines, lines_.terminator);
  Cycles effort = 0;
  for (std::size_t done = 0; done < lines.size();) {
    const Lanes lanes = deal(lines.substr(done));
    if (lanes[1].empty()) {
      const std::string_view alone =
          lanes[0].empty() ? lines_.first_lines(lines.substr(done), 0) : lanes[0];
      effort += LineScanner(table_, lines_).scan(alone, ends.from(done)).effort;
      done += alone.size();
      continue;
    }
    effort += floor * static_cast<double>(lane_count * walk(lanes));
    for (std::size_t i = 0; i < lane_count && !lanes[i].empty(); ++i) {
      effort += price::listed_place *
                static_cast<double>(report(lanes[i], &scratch_[i * lane_room], ends.from(done)));
      done += lanes[i].size();
    }
  }
  return {survey, effort};
}

/// Even shares of the first lines. It stops at a line that fits no lane.
LaneScanner::Lanes LaneScanner::deal(std::string_view lines) const {
  Lanes lanes;
  const std::size_t rounds = std::max<std::size_t>(1, lines.size() / (lane_count * usual_lane));
  const std::size_t share = lines.size() / (lane_count * rounds);
  for (std::string_view& lane : lanes) {
    const std::string_view reach = lines.substr(0, lane_room);
    std::size_t size = lines_.line_end(reach, share) + 1;
    if (size > lane_room) size = lines_.line_begin(reach, share);
    if (size == 0) break;
    lane = lines.substr(0, size);
    lines.remove_prefix(lane.size());
  }
  return lanes;
}

std::size_t LaneScanner::walk(const Lanes& lanes) {
  std::size_t steps = 0;
  for (const std::string_view lane : lanes) steps = std::max(steps, lane.size() + 1);
  steps = std::min(steps, lane_room);
  for (std::size_t i = 0; i < lane_count; ++i) {
    char* const room = &scratch_[i * lane_room];
    std::fill(std::copy(lanes[i].begin(), lanes[i].end(), room), room + steps, lines_.terminator);
  }

  walk_lanes<lane_room>(table_.cells(), std::span(scratch_).first(steps),
                        std::make_index_sequence<lane_count>());
  return steps;
}

std::size_t LaneScanner::report(std::string_view lane, const char* trace, LineEnds ends) {
  const std::size_t size = lane.size() + (lane.back() == lines_.terminator ? 0 : 1);
  const simd::Stream marks = marks_.with_size(simd::stream_size(size));
  kernels_.classify(verdicts_, {trace, std::min(size, lane_room)}, 0, marks);
  const std::span<const std::uint32_t> line_ends = places_.of(marks, kernels_);
  for (const std::size_t end : line_ends) {
    const bool is_known = trace[end] != trace_of(Table::start_after_unfilled);
    if (is_known || table_.accepts(lines_.line_until(lane, end))) ends.add(end);
  }
  return line_ends.size();
}

}  // namespace bsgrep::match
