#include "match/byte_tree.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "unicode/encoding.hpp"

namespace bsgrep::match {
namespace {

using syntax::Kind;
using syntax::NodeId;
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

class Lowering {
 public:
  explicit Lowering(const syntax::Tree& characters) : old_(characters) {}

  /// Children come before their parents.
  syntax::Tree run() && {
    while (lowered_.size() < old_.size()) {
      lowered_.push_back(lower(static_cast<NodeId>(lowered_.size())));
    }
    new_.set_root(lowered_[static_cast<std::size_t>(old_.root())]);
    return std::move(new_);
  }

 private:
  NodeId lower(NodeId id) {
    std::vector<NodeId> children;
    for (const NodeId child : old_.children(id)) {
      children.push_back(lowered_[static_cast<std::size_t>(child)]);
    }
    switch (old_[id].kind) {
      case Kind::assertion: return new_.assertion(old_[id].assertion);
      case Kind::concat: return new_.concat(children);
      case Kind::repeat: return new_.repeat(children.front(), old_[id].bounds);
      case Kind::chars:
        for (const CharRange range : old_.set_of(id).ranges()) add_spellings(range, children);
        return new_.alternate(children);
      default: return new_.alternate(children);
    }
  }

  void add_spellings(CharRange range, std::vector<NodeId>& choices) {
    if (const std::optional<Char> end = end_of_first_part(range)) {
      add_spellings({range.first, *end}, choices);
      add_spellings({*end + 1, range.last}, choices);
      return;
    }
    std::string first;
    std::string last;
    unicode::append_encoded(first, range.first);
    unicode::append_encoded(last, range.last);
    std::vector<NodeId> bytes;
    for (std::size_t i = 0; i < first.size(); ++i) {
      bytes.push_back(
          new_.chars({static_cast<std::uint8_t>(first[i]), static_cast<std::uint8_t>(last[i])}));
    }
    choices.push_back(new_.concat(bytes));
  }

  const syntax::Tree& old_;
  syntax::Tree new_;
  std::vector<NodeId> lowered_;
};

}  // namespace

syntax::Tree byte_tree(const syntax::Tree& characters) { return Lowering(characters).run(); }

}  // namespace bsgrep::match
