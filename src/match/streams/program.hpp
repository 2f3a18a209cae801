#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "match/line_format.hpp"
#include "simd/byte_class.hpp"
#include "syntax/tree.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::match {

enum class StreamClassId : std::uint32_t {};

struct StreamClass {
  /// A longer character may be a member if all its bytes are in here.
  simd::ByteSet bytes;
  simd::ByteClass test;
  /// Whether its first byte alone says too little about a longer character.
  bool needs_continuations;
};

struct Step;
using Steps = std::vector<Step>;

/// One operation on the markers: the places that the pattern so far can reach.
struct Step {
  enum class Operation : std::uint8_t {
    take,    ///< move over `bounds` members of a class
    ahead,   ///< stay only before a member
    behind,  ///< stay only after a member
    choose,  ///< take each of the branches
    repeat,  ///< take the one branch `bounds` times
  };

  Operation operation;
  StreamClassId members{};
  syntax::Bounds bounds;
  std::vector<Steps> branches;
};

/// A pattern as operations on bit streams, which move all of its matches along at once. It passes
/// every line that holds a match.
struct StreamProgram {
  Steps steps;
  std::vector<StreamClass> classes;
  /// Whether it passes no other line, apart from those that the next flag is about.
  bool exact = true;
  /// Whether it has to guess at characters longer than a byte.
  bool guesses_beyond_ascii = false;
  /// Whether a match could begin or end between two stray bytes, which the streams may take for
  /// one character.
  bool needs_valid_utf8 = false;
  /// Whether a CR that is part of a line's ending could mislead it.
  bool minds_final_cr = false;
  std::size_t step_count = 0;
  /// A run is given up after this many, which keeps the time linear where a group repeats freely.
  std::size_t most_passes = 0;
  /// The first steps, as long as they take a bounded number of characters, and that number.
  std::size_t head_steps = 0;
  std::size_t head_length = 0;
};

/// In nodes of the tree. Each is about a pass, and more passes cost more than the table does.
constexpr std::size_t largest_stream_program = 400;

/// Nothing if the pattern is too large or names stray bytes.
std::optional<StreamProgram> compile_streams(const syntax::Tree& tree, syntax::NodeId root,
                                             const unicode::Locale& locale, LineFormat lines);

}  // namespace bsgrep::match
