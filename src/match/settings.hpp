#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "match/line_format.hpp"
#include "simd/instruction_set.hpp"
#include "syntax/frame.hpp"
#include "syntax/lower/reading.hpp"
#include "syntax/options.hpp"

namespace bsgrep::match {

using syntax::Extent;
using syntax::Identity;
using syntax::Reach;

/// Each can be switched off, and no result depends on any.
enum class Optimisation : std::uint8_t {
  rewrite,      ///< simplify the tree before it is compiled
  whole_dfa,    ///< build and minimise the DFA in advance
  fingerprint,  ///< look for the byte sequences that every match holds
  bit_streams,  ///< run the pattern on one bit a character
  trust,        ///< take an exact filter's word without asking the table
  lanes,        ///< walk the table over several stretches at once
  word_set,     ///< hash long lists of strings
  keys,         ///< hash the sequences that matches hold, where they are too many for a fingerprint
  rule_set,     ///< plan a list of expressions rule by rule
  backtrack,    ///< try for matches and groups without the DFA, while that is cheap
};

class Optimisations {
 public:
  /// All but those in a comma-separated list of names, or "all". Throws std::invalid_argument.
  static Optimisations without(std::string_view names);

  [[nodiscard]] constexpr bool has(Optimisation which) const { return (off_ & bit(which)) == 0; }
  constexpr void switch_off(Optimisation which) { off_ |= bit(which); }

 private:
  static constexpr unsigned bit(Optimisation which) { return 1U << static_cast<unsigned>(which); }

  unsigned off_ = 0;
};

/// Sizes in bytes. Tests shrink them, to reach every edge with little text.
struct Sizes {
  /// The text between two choices of a scanner.
  std::size_t slice = 64 << 10;
  /// The text whose bit streams are worked on together; it fits the first cache.
  std::size_t tile = 16 << 10;
  /// Longer lines are taken in overlapping windows, or left to the table.
  std::size_t longest_tile = 4 << 20;
  /// The states and rows of one automaton in one thread.
  std::size_t cache = 8 << 20;
};

constexpr std::uint32_t most_fuzzy_errors = 15;

struct Settings {
  syntax::Options syntax;
  Extent extent = Extent::anywhere;
  Reach reach = Reach::line;
  Identity identity = Identity::whole_list;
  /// How many characters of a match may be inserted, deleted or substituted.
  std::uint32_t errors = 0;
  /// A pattern that names CR sees it as data, whatever is asked here.
  LineFormat lines;
  Optimisations optimisations;
  simd::InstructionSet instruction_set = simd::active_instruction_set();
  Sizes sizes;

  [[nodiscard]] syntax::Frame frame() const {
    return {extent, reach, lines.terminator, lines.final_cr};
  }

  /// With the locale and the line endings of the text, as a pattern reads it.
  [[nodiscard]] Settings as_read(const syntax::Reading& reading) const {
    Settings own = *this;
    own.syntax.locale = reading.text_locale(syntax.locale);
    own.lines.final_cr = reading.frame.final_cr;
    return own;
  }
};

}  // namespace bsgrep::match
