#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

#include "automata/table.hpp"
#include "match/line_format.hpp"
#include "match/scanners/scanner.hpp"
#include "simd/stream_buffer.hpp"

namespace bsgrep::match {

/// Walks the table over one line after another.
class LineScanner final : public Scanner {
 public:
  /// A walk often ends early in its line.
  static constexpr Cycles floor = price::table_step / 4;

  LineScanner(automata::Table& table, LineFormat lines) : table_(table), lines_(lines) {}

  Scan scan(std::string_view lines, LineEnds ends) override;

 private:
  automata::Table& table_;
  LineFormat lines_;
};

/// Walks the table over several stretches of lines at once, since one walk only waits for its
/// loads. No step branches: each byte is overwritten with the low byte of its row, which after a
/// terminator tells how the line ended.
class LaneScanner final : public Scanner {
 public:
  static constexpr Cycles floor = price::lane_step;

  LaneScanner(automata::Table& table, LineFormat lines, const simd::Kernels& kernels);

  Scan scan(std::string_view lines, LineEnds ends) override;

 private:
  static constexpr std::size_t lane_count = 8;
  static constexpr std::size_t usual_lane = 4 << 10;
  /// Not a power of two, at which the lanes would compete for the same lines of the cache.
  static constexpr std::size_t lane_room = 4 * usual_lane + 320;
  using Lanes = std::array<std::string_view, lane_count>;

  [[nodiscard]] Lanes deal(std::string_view lines) const;
  std::size_t walk(const Lanes& lanes);
  std::size_t report(std::string_view lane, const char* trace, LineEnds ends);

  automata::Table& table_;
  LineFormat lines_;
  const simd::Kernels& kernels_;
  simd::ByteClass verdicts_;
  std::vector<char> scratch_;
  simd::StreamBuffer marks_;
  simd::PlaceList places_;
};

}  // namespace bsgrep::match
