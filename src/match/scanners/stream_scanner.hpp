#pragma once

#include <string_view>

#include "automata/table.hpp"
#include "match/scanners/scanner.hpp"
#include "match/settings.hpp"
#include "match/streams/machine.hpp"
#include "match/streams/match_starts.hpp"
#include "simd/stream_buffer.hpp"

namespace bsgrep::match {

/// Runs the pattern on bit streams, and asks the table about the lines where they had to guess.
class StreamScanner final : public Scanner {
 public:
  StreamScanner(const StreamProgram& program, automata::Table& table, const Settings& settings);

  Scan scan(std::string_view lines, LineEnds ends) override;

 private:
  Scan scan_tile(std::string_view tile, LineEnds ends);
  Scan scan_long_line(std::string_view line, LineEnds ends);

  automata::Table& table_;
  LineFormat lines_;
  Sizes sizes_;
  bool trusted_;
  const simd::Kernels& kernels_;
  StreamMachine machine_;
  MatchStarts starts_;
  simd::PlaceList places_;
};

}  // namespace bsgrep::match
