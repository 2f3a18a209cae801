#include "syntax/lower/byte_tree.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "unicode/encoding.hpp"

namespace bsgrep::syntax {
namespace {

using unicode::Char;
using unicode::CharRange;

/// Where to cut a range whose members are not just a range of bytes at each place.
std::optional<Char> end_of_first_part(CharRange range) {
  for (const Char longest : {U'\x7F', U'\x7FF', U'\xFFFF', unicode::last_code_point}) {
    if (range.first <= longest && longest < range.last) return longest;
  }
  if (range.last < 0x80 || unicode::is_stray_byte(range.first)) return std::nullopt;
  for (const Char tail : {U'\x3F', U'\xFFF', U'\x3FFFF'}) {
    if ((range.first | tail) == (range.last | tail)) break;
    if ((range.first & tail) != 0) return range.first | tail;
    if ((range.last & tail) != tail) return (range.last & ~tail) - 1;
  }
  return std::nullopt;
}

void add_byte_rows(CharRange range, Tree& bytes, std::vector<NodeId>& rows) {
  if (const std::optional<Char> end = end_of_first_part(range)) {
    add_byte_rows({range.first, *end}, bytes, rows);
    add_byte_rows({*end + 1, range.last}, bytes, rows);
    return;
  }
  std::string first;
  std::string last;
  unicode::append_encoded(first, range.first);
  unicode::append_encoded(last, range.last);
  std::vector<NodeId> row;
  for (std::size_t i = 0; i < first.size(); ++i) {
    row.push_back(
        bytes.chars({static_cast<std::uint8_t>(first[i]), static_cast<std::uint8_t>(last[i])}));
  }
  rows.push_back(bytes.concat(row));
}

NodeId set_as_bytes(const unicode::CharSet& set, Tree& bytes) {
  const unicode::CharSet longer = set & unicode::CharSet(0x80, unicode::last_code_point);
  const unicode::CharSet short_members = set - longer;
  std::vector<CharRange> singles;
  for (const CharRange range : short_members.ranges()) {
    singles.push_back({range.first & 0xFF, range.last & 0xFF});
  }
  std::vector<NodeId> rows;
  for (const CharRange range : longer.ranges()) add_byte_rows(range, bytes, rows);
  if (!singles.empty()) rows.push_back(bytes.chars(unicode::CharSet(std::move(singles))));
  return bytes.alternate(rows);
}

}  // namespace

NodeId add_as_bytes(const Tree& characters, NodeId root, Tree& bytes) {
  std::vector<NodeId> children;
  for (const NodeId child : characters.children(root)) {
    children.push_back(add_as_bytes(characters, child, bytes));
  }
  switch (characters[root].kind) {
    case Kind::chars: return set_as_bytes(characters.set_of(root), bytes);
    case Kind::assertion: return bytes.assertion(characters[root].assertion);
    case Kind::concat: return bytes.concat(children);
    case Kind::repeat: return bytes.repeat(children.front(), characters[root].bounds);
    default: return bytes.alternate(children);
  }
}

}  // namespace bsgrep::syntax
