#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "match/cycles.hpp"
#include "match/streams/program.hpp"
#include "match/streams/tile.hpp"
#include "simd/stream_buffer.hpp"

namespace bsgrep::match {

/// Runs a stream program on whole lines. Its results are streams of bytes that last until the next
/// run, and are empty if nothing was found. There is no result if the text does not suit the
/// program, or if a repeat goes round too often; that keeps the time linear.
class StreamMachine {
 public:
  StreamMachine(const StreamProgram& program, const simd::Kernels& kernels, char terminator);

  /// The terminators of the lines that pass. Places past the text count as empty lines.
  std::optional<simd::ConstStream> passing_lines(std::string_view text);

  /// The places where a match of some of the program's steps may start.
  std::optional<simd::ConstStream> match_starts(std::string_view text, std::span<const Step> steps);

  /// Of the last run.
  [[nodiscard]] simd::Survey survey() const { return tile_.survey(); }
  simd::ConstStream guessed_lines() { return tile_.guessed_lines(); }
  [[nodiscard]] Cycles effort() const;

  /// The least that a byte costs.
  static Cycles floor(const StreamProgram& program, const simd::Kernels& kernels);

 private:
  enum class Direction : std::uint8_t { forward, backward };

  std::optional<simd::Stream> markers_after(std::string_view text, std::span<const Step> steps,
                                            Direction direction);

  /// Each tells whether any marker is left. If none is, the stream's contents mean nothing.

  bool run(std::span<const Step> steps, simd::Stream markers);
  bool run(const Step& step, simd::Stream markers);
  bool take(const Step& step, simd::Stream markers);
  bool move(simd::Stream markers, StreamClassId members, unsigned level, simd::Origin origin);
  bool choose(const std::vector<Steps>& branches, simd::Stream markers);
  bool repeat(const Steps& body, syntax::Bounds bounds, simd::Stream markers);

  /// A copy of some markers, for the length of a scope.
  class Copy;

  const StreamProgram& program_;
  const simd::Kernels& kernels_;
  char terminator_;
  Tile tile_;
  Direction direction_ = Direction::forward;
  simd::StreamBuffer markers_;
  std::vector<simd::StreamBuffer> copies_;
  std::size_t copies_in_use_ = 0;
  std::size_t passes_ = 0;
};

}  // namespace bsgrep::match
