#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "simd/byte_class.hpp"
#include "simd/bytes.hpp"
#include "simd/fingerprint.hpp"
#include "simd/grams.hpp"
#include "simd/instruction_set.hpp"

namespace bsgrep::simd {

/// A stream has one bit for each place in a text, the first place in the lowest bit. Its size is a
/// multiple of `stream_granule`, and it has a word of zeros before it and after it.
using Word = std::uint64_t;
using Stream = std::span<Word>;
using ConstStream = std::span<const Word>;

constexpr std::size_t word_bits = 64;
constexpr std::size_t stream_granule = 8;

/// Lists of places are written in batches, and so need this much room past the most they can hold.
constexpr std::size_t place_slack = 8;

/// Whether markers that move also stay where they were.
enum class Origin : std::uint8_t { leave, keep };

struct Overview {
  Survey survey;
  bool has_carriage_return = false;
};

/// The vector code for one instruction set. No kernel reads outside the text that it is given.
/// Those that return a bool tell whether their result has any bit set.
struct Kernels {
  /// The time for a pass over a text, where AVX-512 takes 1.
  double slowness;
  /// The cycles that `squeeze` and `spread` take for a word.
  double squeeze_cycles;

  Survey (*survey)(std::string_view text, char terminator);
  std::size_t (*count)(std::string_view text, char byte);
  bool (*is_valid_utf8)(std::string_view text);
  /// Copies `text` with a to z as capitals. Tells whether it was all ASCII.
  bool (*copy_upper_case)(std::string_view text, char* out);
  /// The entry for each gram that lies within `text`.
  void (*look_up_grams)(const GramTable& table, std::string_view text, std::uint8_t* out);

  /// Marks those of the first `places` places that pass, and surveys them. A probe past the text
  /// sees a zero.
  Survey (*mark_candidates)(const Fingerprint& fingerprint, std::string_view text,
                            std::size_t places, char terminator, Stream out);

  /// Marks the bytes of a class. The text is taken to go on with `filler`.
  void (*classify)(const ByteClass& wanted, std::string_view text, char filler, Stream out);
  /// The same for the terminator, which is also the filler. `out` must reach past the text.
  Overview (*find_terminators)(std::string_view text, char terminator, Stream out);

  /// markers = (markers & starts) << distance, for a distance from 1 to 63.
  bool (*advance)(Stream markers, ConstStream starts, unsigned distance, Origin origin);
  /// markers = (markers >> distance) & starts, likewise.
  bool (*retreat)(Stream markers, ConstStream starts, unsigned distance, Origin origin);
  /// out = here & (later >> distance), for a distance from 0 to 63. `out` may be either input.
  bool (*intersect_ahead)(Stream out, ConstStream here, ConstStream later, unsigned distance);
  /// out = here & ~(later >> distance), likewise.
  void (*subtract_ahead)(Stream out, ConstStream here, ConstStream later, unsigned distance);
  /// markers &= earlier << 1, with `before_first` shifted in.
  bool (*intersect_behind)(Stream markers, ConstStream earlier, bool before_first);
  /// markers |= more. Tells whether that added any.
  bool (*unite)(Stream markers, ConstStream more);
  /// Adds every place that a marker reaches by moving over members, forwards or backwards.
  void (*flood_forward)(Stream markers, ConstStream members);
  void (*flood_backward)(Stream markers, ConstStream members);
  /// Moves each marker to the next stop at or after it.
  void (*move_to_stops)(Stream markers, ConstStream stops);

  /// Closes the gaps where `kept` has no bit, in place, and fills up with `filler`.
  void (*squeeze)(Stream stream, ConstStream kept, Word filler);
  /// Opens them again.
  void (*spread)(Stream out, ConstStream squeezed, ConstStream kept);

  std::size_t (*count_places)(ConstStream stream);
  /// Lists the set bits, and returns how many.
  std::size_t (*list_places)(ConstStream stream, std::uint32_t* out);
};

/// `set` must be supported.
const Kernels& kernels_for(InstructionSet set);

}  // namespace bsgrep::simd
