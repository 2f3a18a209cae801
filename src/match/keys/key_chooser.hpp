#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "match/cycles.hpp"
#include "match/literals/formula.hpp"
#include "simd/grams.hpp"
#include "syntax/ids.hpp"

namespace bsgrep::match {

/// A key is a window of this many slots, one load. Its first few are its gram.
constexpr std::size_t key_size = 8;
constexpr std::size_t gram_size = simd::GramTable::gram_size;

/// One bit for each slot of a key that has a single member. Only those are hashed.
using Shape = std::uint8_t;

/// A sequence that a rule requires, and the window by which it is looked up.
struct Key {
  /// Those of its shape, and zeros for the other slots.
  std::uint64_t bytes;
  syntax::PatternId rule;
  /// The sequence, in KeyList::slots.
  std::uint32_t first_slot;
  std::uint8_t length;
  /// Of the window in the sequence.
  std::uint8_t offset;
  Shape shape;
};

struct KeyList {
  std::vector<Key> keys;
  /// Indexes into `classes`.
  std::vector<std::uint32_t> slots;
  std::vector<simd::ByteSet> classes;
};

/// Picks for each rule the sequences, and the windows in them, that should be found least often.
///
/// Besides the guess at the frequency of bytes it goes by the rules themselves: what many of them
/// hold, such as "Mozilla/" or "sshd[", is likely to be all over the text.
class KeyChooser {
 public:
  KeyChooser();

  /// Takes note of the windows of a rule, ahead of `add`.
  void count(const Formula& formula);

  /// Gives a rule its keys, and guesses what they add to the cost of a byte of text. Adds nothing
  /// if the rule has no keys that are rare enough.
  std::optional<Cycles> add(const Formula& formula, syntax::PatternId rule);

  [[nodiscard]] const KeyList& list() const { return list_; }
  KeyList take() && { return std::move(list_); }

 private:
  struct Choice {
    Key key;
    Cycles cost;
    /// The cost with penalties, by which choices are compared.
    double rank;
  };

  [[nodiscard]] Choice best_window(const Sequence& sequence) const;
  std::uint32_t class_of(const simd::ByteSet& bytes);

  KeyList list_;
  std::unordered_map<simd::ByteSet, std::uint32_t> class_ids_;
  /// How often a window was counted, by its hash.
  std::vector<std::uint16_t> popularity_;
  std::bitset<1 << key_size> used_shapes_;
};

/// The values that the members of a class have in a gram, as bits.
std::uint64_t gram_values(const simd::ByteSet& bytes);

}  // namespace bsgrep::match
