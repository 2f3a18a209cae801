#include "unicode/collation.hpp"

#include <langinfo.h>

#include <cstring>
#include <utility>
#include <vector>

namespace bsgrep::unicode {
namespace {

/// The table is a trie of three levels. These words open it, the last being its first level.
enum Header : std::uint8_t { top_shift, top_size, middle_shift, middle_mask, block_mask, top };

constexpr std::uint32_t unranked = ~std::uint32_t{0};

}  // namespace

std::optional<Collation> Collation::current() {
#ifdef __GLIBC__
  // A number comes back in the first bytes of the pointer.
  const char* const answer = nl_langinfo(_NL_COLLATE_NRULES);
  std::uint32_t rules = 0;
  std::memcpy(&rules, static_cast<const void*>(&answer), sizeof rules);
  if (rules != 0) return Collation(nl_langinfo(_NL_COLLATE_COLLSEQWC));
#endif
  return std::nullopt;
}

std::uint32_t Collation::word(std::uint32_t offset, std::uint32_t index) const {
  std::uint32_t value = 0;
  std::memcpy(&value, table_ + offset + sizeof value * index, sizeof value);
  return value;
}

std::uint32_t Collation::block_of(Char code_point) const {
  const std::uint32_t index = code_point >> word(0, top_shift);
  const std::uint32_t middle = index < word(0, top_size) ? word(0, top + index) : 0;
  return middle == 0 ? 0 : word(middle, code_point >> word(0, middle_shift) & word(0, middle_mask));
}

std::optional<std::uint32_t> Collation::rank(Char code_point) const {
  const std::uint32_t block = block_of(code_point);
  const std::uint32_t found = block == 0 ? unranked : word(block, code_point & word(0, block_mask));
  return found == unranked ? std::nullopt : std::optional(found);
}

CharSet Collation::ranked(std::uint32_t first, std::uint32_t last) const {
  std::vector<CharRange> found;
  const std::uint32_t block_size = word(0, block_mask) + 1;
  for (Char base = 0; base <= last_code_point; base += block_size) {
    const std::uint32_t block = block_of(base);
    for (std::uint32_t i = 0; block != 0 && i < block_size; ++i) {
      const std::uint32_t place = word(block, i);
      if (place >= first && place <= last && place != unranked) {
        found.push_back({base + i, base + i});
      }
    }
  }
  return CharSet(std::move(found));
}

}  // namespace bsgrep::unicode
