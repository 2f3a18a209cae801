#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "match/matcher.hpp"
#include "match/scanners/line_finder.hpp"
#include "match/spans/line_breaks.hpp"
#include "simd/byte_run.hpp"

namespace bsgrep::match {

/// The stretches of a block in which a match may start: the lines that a plan chooses, each with
/// as much of the text before it as could lead up to it.
class StartLines {
 public:
  StartLines(LineFinder& finder, LineFormat lines, const Lead& lead);

  void start(std::string_view block);

  /// The first of those places from `from` on, and the last one in its stretch.
  std::optional<Span> next(std::size_t from);

 private:
  std::optional<std::size_t> next_line_end(std::size_t from);

  LineFinder& finder_;
  LineFormat lines_;
  simd::ByteRun lead_bytes_;
  std::optional<std::size_t> lead_breaks_;

  std::string_view block_;
  /// The text that has been scanned last, and the ends of its chosen lines.
  Span slice_{};
  std::vector<std::size_t> ends_;
  std::size_t next_end_ = 0;
  std::optional<Span> stretch_;
};

}  // namespace bsgrep::match
