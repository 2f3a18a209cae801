#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <limits>
#include <map>
#include <span>
#include <vector>

#include "syntax/assertion.hpp"
#include "unicode/char_set.hpp"

namespace bsgrep::syntax {

enum class NodeId : std::uint32_t {};
enum class SetId : std::uint32_t {};

enum class Kind : std::uint8_t {
  chars,       ///< one character of a set
  assertion,   ///< the empty word, where a condition holds
  concat,      ///< the children in a row; with none, the empty word
  alternate,   ///< any of the children; with none, no word at all
  repeat,      ///< the one child, between `min` and `max` times
  intersect,   ///< all of the children at once
  complement,  ///< any word but those of the one child
};

struct Bounds {
  static constexpr std::uint32_t unlimited = std::numeric_limits<std::uint32_t>::max();

  std::uint32_t min = 0;
  std::uint32_t max = unlimited;

  /// How often the body stands in the repeat written out: x{2,} is xx+.
  [[nodiscard]] constexpr std::uint32_t copies() const {
    return max == unlimited ? std::max(min, 1U) : max;
  }

  friend auto operator<=>(Bounds, Bounds) = default;
};

struct Node {
  Kind kind;
  Assertion assertion;  ///< of Kind::assertion
  SetId set{};          ///< of Kind::chars
  Bounds bounds;        ///< of Kind::repeat
  std::uint32_t first_child = 0;
  std::uint32_t child_count = 0;
  std::uint32_t height = 0;
};

/// The parser refuses taller trees, so a walk may recurse.
constexpr std::uint32_t max_height = 1000;

/// An expression. Nodes never change once made, and a node may be the child of several others.
class Tree {
 public:
  /// Matches nothing until it is given a root.
  Tree() : root_(alternate({})) {}

  NodeId chars(const unicode::CharSet& set);
  NodeId assertion(Assertion condition);
  /// Both give a single child back as it is. The span must not point into this tree.
  NodeId concat(std::span<const NodeId> parts);
  NodeId alternate(std::span<const NodeId> choices);
  NodeId concat(std::initializer_list<NodeId> parts) { return concat(std::span(parts)); }
  NodeId alternate(std::initializer_list<NodeId> choices) { return alternate(std::span(choices)); }
  NodeId repeat(NodeId child, Bounds bounds);
  NodeId intersect(std::span<const NodeId> operands);
  NodeId complement(NodeId child);
  NodeId empty_word() { return concat({}); }

  void set_root(NodeId root) { root_ = root; }
  [[nodiscard]] NodeId root() const { return root_; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

  /// References and spans into the tree last until the next node is made.
  const Node& operator[](NodeId id) const { return nodes_[static_cast<std::size_t>(id)]; }
  [[nodiscard]] std::span<const NodeId> children(NodeId id) const {
    return std::span(children_).subspan((*this)[id].first_child, (*this)[id].child_count);
  }
  [[nodiscard]] const unicode::CharSet& set_of(NodeId id) const {
    return sets_[static_cast<std::size_t>((*this)[id].set)];
  }
  /// Each distinct set once, in the order of their ids.
  [[nodiscard]] std::span<const unicode::CharSet> sets() const { return sets_; }

 private:
  NodeId add(Node node, std::span<const NodeId> children);

  std::vector<Node> nodes_;
  std::vector<NodeId> children_;
  std::vector<unicode::CharSet> sets_;
  /// One leaf serves every use of a set.
  std::map<unicode::CharSet, NodeId> leaves_;
  NodeId root_;
};

}  // namespace bsgrep::syntax
