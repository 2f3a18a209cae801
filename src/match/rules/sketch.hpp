#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "simd/byte_class.hpp"
#include "syntax/tree.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::match {

/// Sets of characters, each kept once for all the sketches that use it.
class SetPool {
 public:
  struct Set {
    /// The members below 256, to spare a search.
    simd::ByteSet low;
    const unicode::CharSet* all;
    bool has_beyond_ascii;
  };

  const Set* intern(const unicode::CharSet& members);

 private:
  std::map<unicode::CharSet, Set> sets_;
};

/// An expression as a few instructions for a backtracking search.
///
/// It is made in microseconds and takes a few hundred bytes, where a table takes a hundred times
/// as much of both. Most rules of a large set see too few lines to earn a table.
struct Sketch {
  struct Instruction {
    enum class Operation : std::uint8_t {
      take,   ///< move over `bounds` members of `set`
      check,  ///< go on only where `assertion` holds
      fork,   ///< go on both here and at `target`
      jump,
      accept,
    };

    Operation operation;
    syntax::Assertion assertion;
    std::uint16_t target = 0;
    syntax::Bounds bounds;
    const SetPool::Set* set = nullptr;
  };

  std::vector<Instruction> instructions;
  /// That of the text, which says what a character is and what a word is.
  unicode::Locale locale;
  /// The bytes before which a match may start, except at the start of a line.
  simd::ByteSet first_bytes;
};

/// Nothing if the expression is too large, or has set operators.
std::optional<Sketch> make_sketch(const syntax::Tree& tree, syntax::NodeId root,
                                  const unicode::Locale& locale, SetPool& pool);

}  // namespace bsgrep::match
