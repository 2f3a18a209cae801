#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "match/words/hashing.hpp"
#include "syntax/word_list.hpp"

namespace bsgrep::match {

/// Words that can only match a whole token: a line, or a run of word characters. The text then
/// says where a match would end, and one hash settles it.
class TokenTable {
 public:
  explicit TokenTable(syntax::WordList words);

  [[nodiscard]] std::size_t shortest() const { return shortest_; }

  /// Both read up to eight bytes past the token, which is not empty.
  [[nodiscard]] bool may_contain(std::string_view token) const {
    return sieve_.passes(quick_hash(token));
  }
  [[nodiscard]] bool contains(std::string_view token) const {
    return slots_[slot_for(token, full_hash(token))].word != Slot::empty;
  }

 private:
  struct Slot {
    static constexpr std::uint32_t empty = ~0U;

    std::uint32_t word = empty;
    std::uint32_t check = 0;
  };

  /// Of the length and both ends, with no branch.
  static std::uint64_t quick_hash(std::string_view token) {
    const std::size_t loaded = std::min(token.size(), load_size);
    const std::uint64_t mask = ~std::uint64_t{0} >> 8 * (load_size - loaded);
    return hash_pair(load_bytes(token.data()) & mask,
                     (load_bytes(token.data() + token.size() - loaded) & mask) + token.size());
  }

  static std::uint64_t full_hash(std::string_view token);
  [[nodiscard]] std::size_t slot_for(std::string_view token, std::uint64_t hash) const;

  syntax::WordList words_;
  std::size_t shortest_ = ~std::size_t{0};
  HashSieve sieve_;
  unsigned slot_shift_;
  /// Open addressing, at most half full.
  std::vector<Slot> slots_;
};

}  // namespace bsgrep::match
