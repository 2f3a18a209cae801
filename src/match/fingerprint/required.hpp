#pragma once

#include <cstddef>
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

/// Every match holds one of the `sequences` or one of the `oddities`.
struct Required {
  Sequences sequences;
  /// Rare long members of small sets, such as the ſ that `s` matches in any case. Among the
  /// sequences, each would double their number.
  Sequences oddities;
  /// Whether each of the `sequences` is itself a match, wherever it stands.
  bool exact = false;

  [[nodiscard]] bool may_end_in(char byte) const;
};

/// The few requirements that promise to pass the least text, the best first.
std::vector<Required> find_required(const syntax::Tree& tree, syntax::NodeId root,
                                    unicode::Encoding encoding, char terminator);

}  // namespace bsgrep::match
