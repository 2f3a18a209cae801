#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "match/literals/formula.hpp"
#include "syntax/tree.hpp"
#include "unicode/encoding.hpp"

// The literal analysis: what every match of an expression must hold. Prefilters, rule sets and the
// index all start from it.
namespace bsgrep::match {

/// Longer runs are cut into sequences that overlap. A vector probe must reach across one.
constexpr std::size_t longest_sequence = 32;
/// Choices are multiplied out up to this many: `[ab](c|de)` is `[ab]c` or `[ab]de`.
constexpr std::size_t most_sequences = 32;

/// What finding a sequence proves, from the least to the most.
enum class Proof : std::uint8_t {
  part,  ///< the line may hold a match
  span,  ///< those very bytes may be a match, whatever is around them
  match,
};

/// Every match satisfies `formula`, or else holds one of the `oddities`.
struct Literals {
  Formula formula;
  /// Rare long members of small sets, such as the ſ that `s` matches in any case. In the formula,
  /// each would double the number of sequences.
  Sequences oddities;
  /// Of each sequence in the formula.
  Proof proof = Proof::part;

  /// Both as one formula, true of every text that holds a match.
  [[nodiscard]] Formula required() const;
};

/// On the bytes of the text. No match holds the `terminator`, if there is one.
Literals find_literals(const syntax::Tree& tree, syntax::NodeId root, unicode::Encoding encoding,
                       std::optional<char> terminator);

/// On a text in which each character has been replaced by one byte: `image` gives the bytes that
/// the members of a set become. Sequences then run on through `.` and other large sets.
Formula find_literals(const syntax::Tree& tree, syntax::NodeId root,
                      const std::function<Slot(const unicode::CharSet&)>& image);

}  // namespace bsgrep::match
