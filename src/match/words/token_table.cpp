#include "match/words/token_table.hpp"

#include <bit>
#include <string>
#include <utility>

namespace bsgrep::match {

TokenTable::TokenTable(syntax::WordList words)
    : words_(std::move(words)),
      sieve_(words_.size()),
      slot_shift_(shift_for(2 * words_.size(), 1, 32)),
      slots_(entries_for(slot_shift_)) {
  std::string padded;
  for (std::uint32_t i = 0; i < words_.size(); ++i) {
    padded.assign(words_[i]).append(load_size, '\0');
    const std::string_view word(padded.data(), words_[i].size());
    shortest_ = std::min(shortest_, word.size());
    sieve_.add(quick_hash(word));
    const std::uint64_t hash = full_hash(word);
    slots_[slot_for(word, hash)] = {i, static_cast<std::uint32_t>(hash)};
  }
}

std::uint64_t TokenTable::full_hash(std::string_view token) {
  std::uint64_t hash = quick_hash(token);
  for (std::size_t at = load_size; at + load_size < token.size(); at += load_size) {
    hash = hash_pair(std::rotl(hash, 32), load_bytes(token.data() + at));
  }
  return hash_pair(hash >> 32, hash);
}

std::size_t TokenTable::slot_for(std::string_view token, std::uint64_t hash) const {
  for (std::size_t at = hash >> slot_shift_;; at = (at + 1) & (slots_.size() - 1)) {
    const Slot slot = slots_[at];
    if (slot.word == Slot::empty) return at;
    if (slot.check == static_cast<std::uint32_t>(hash) && words_[slot.word] == token) return at;
  }
}

}  // namespace bsgrep::match
