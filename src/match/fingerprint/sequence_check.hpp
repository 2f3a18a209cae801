#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

#include "match/fingerprint/required.hpp"

namespace bsgrep::match {

/// Tells whether a text starts with a sequence, eight bytes at a time as far as masks can say.
class SequenceCheck {
 public:
  explicit SequenceCheck(const Sequence& sequence);

  [[nodiscard]] std::size_t size() const { return sequence_.size(); }

  [[nodiscard]] bool starts(std::string_view text) const {
    if (text.size() < chunks_.size() * sizeof(std::uint64_t)) return starts_short(text);
    const char* at = text.data();
    for (const Chunk chunk : chunks_) {
      std::uint64_t bytes = 0;
      std::memcpy(&bytes, at, sizeof bytes);
      if ((bytes | chunk.ignored_bits) != chunk.value) return false;
      at += sizeof bytes;
    }
    for (const std::size_t slot : unmasked_) {
      if (!fits(slot, text)) return false;
    }
    return true;
  }

 private:
  struct Chunk {
    std::uint64_t ignored_bits;
    std::uint64_t value;
  };

  [[nodiscard]] bool fits(std::size_t slot, std::string_view text) const {
    return sequence_[slot].bytes[static_cast<std::uint8_t>(text[slot])];
  }
  [[nodiscard]] bool starts_short(std::string_view text) const;

  Sequence sequence_;
  std::vector<Chunk> chunks_;
  /// The slots that no mask describes.
  std::vector<std::size_t> unmasked_;
};

}  // namespace bsgrep::match
