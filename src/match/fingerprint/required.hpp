#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "simd/byte_class.hpp"
#include "syntax/tree.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::match {

/// One byte of a sequence.
struct Slot {
  explicit Slot(const simd::ByteSet& set);

  simd::ByteSet bytes;
  double frequency;

  friend bool operator==(const Slot&, const Slot&) = default;
};

/// Byte classes in a row. A literal is the case where each has one member.
using Sequence = std::vector<Slot>;
using Sequences = std::vector<Sequence>;

constexpr std::size_t longest_sequence = 32;
constexpr std::size_t most_sequences = 32;

/// What finding a sequence proves, from the least to the most.
enum class Proof : std::uint8_t {

  part,  ///< the line may hold a match
  span,  ///< those very bytes may be a match, whatever is around them
  match,
};

/// Every match holds one of the `sequences` or one of the `oddities`.
struct Required {
  Sequences sequences;
  /// Rare long members of small sets, such as the ſ that `s` matches in any case. Among the
  /// sequences, each would double their number.
  Sequences oddities;
  /// Of the `sequences`.
  Proof proof = Proof::part;

  [[nodiscard]] bool may_end_in(char byte) const;
};

/// The few requirements that promise to pass the least text, the best first.
std::vector<Required> find_required(const syntax::Tree& tree, syntax::NodeId root,
                                    unicode::Encoding encoding, char terminator);

}  // namespace bsgrep::match
