#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

#include "match/cycles.hpp"
#include "match/streams/program.hpp"
#include "simd/stream_buffer.hpp"

namespace bsgrep::match {

/// Some whole lines as bit streams, each worked out when it is first asked for.
///
/// A program counts in characters. Where the text has longer characters or CRLF, the bits of
/// continuation bytes and of the CR are squeezed out of every stream, so that the same steps serve.
class Tile {
 public:
  /// Runs are kept for the lengths 1, 2, 4 … 32.
  static constexpr unsigned run_levels = 6;

  Tile(const StreamProgram& program, const simd::Kernels& kernels, char terminator);

  void load(std::string_view text);

  [[nodiscard]] simd::Survey survey() const { return survey_; }

  /// The words in a stream of characters.
  [[nodiscard]] std::size_t size() const { return size_; }

  /// The characters that begin a run of 2^level members.
  simd::ConstStream runs(StreamClassId members, unsigned level = 0);
  simd::ConstStream terminators();

  /// The same places in a stream of bytes, which lasts until the next call.
  simd::ConstStream in_bytes(simd::ConstStream characters);

  /// The terminators, in bytes, of the lines where the program had to guess. Empty if none.
  simd::ConstStream guessed_lines();

  /// The work since `load`.
  [[nodiscard]] Cycles effort() const { return effort_; }

 private:
  struct Cached {
    simd::StreamBuffer buffer;
    /// Empty until it has been worked out for this text.
    simd::ConstStream stream;
  };

  simd::Stream classify(const simd::ByteClass& wanted, simd::StreamBuffer& buffer);
  simd::ConstStream squeezed(simd::Stream bytes, bool has_terminator);
  void drop_final_crs();
  void drop_continuations();
  void check_continuations(simd::Stream members);
  void count_passes(std::size_t passes);

  const StreamProgram& program_;
  const simd::Kernels& kernels_;
  char terminator_;
  simd::ByteClass carriage_returns_;
  simd::ByteClass non_ascii_;
  simd::ByteClass continuations_;
  /// The bytes from 0xC0, 0xE0 and 0xF0 on: they announce one, two and three more.
  std::array<simd::ByteClass, 3> announcers_;

  std::string_view text_;
  simd::Survey survey_;
  std::size_t size_ = 0;
  bool is_squeezed_ = false;
  bool has_longer_characters_ = false;
  Cycles effort_ = 0;

  simd::Stream byte_terminators_;
  simd::Stream kept_;
  /// The second, third and fourth bytes of characters, as far as the text has any.
  std::vector<simd::ConstStream> later_bytes_;
  struct {
    simd::StreamBuffer byte_terminators, kept, continuations, spare;
    std::array<simd::StreamBuffer, 3> later_bytes;
  } buffers_;
  Cached terminators_;
  std::vector<Cached> runs_;
};

}  // namespace bsgrep::match
