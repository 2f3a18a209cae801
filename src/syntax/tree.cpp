#include "syntax/tree.hpp"

#include <algorithm>

namespace bsgrep::syntax {

NodeId Tree::add(Node node, std::span<const NodeId> children) {
  node.first_child = static_cast<std::uint32_t>(children_.size());
  node.child_count = static_cast<std::uint32_t>(children.size());
  for (const NodeId child : children) {
    node.height = std::max(node.height, (*this)[child].height + 1);
    children_.push_back(child);
  }
  nodes_.push_back(node);
  return static_cast<NodeId>(nodes_.size() - 1);
}

NodeId Tree::chars(const unicode::CharSet& set) {
  const auto [leaf, is_new] = leaves_.try_emplace(set);
  if (is_new) {
    leaf->second = add({.kind = Kind::chars, .set = static_cast<SetId>(sets_.size())}, {});
    sets_.push_back(leaf->first);
  }
  return leaf->second;
}

NodeId Tree::assertion(Assertion condition) {
  return add({.kind = Kind::assertion, .assertion = condition}, {});
}

NodeId Tree::concat(std::span<const NodeId> parts) {
  return parts.size() == 1 ? parts[0] : add({.kind = Kind::concat}, parts);
}

NodeId Tree::alternate(std::span<const NodeId> choices) {
  return choices.size() == 1 ? choices[0] : add({.kind = Kind::alternate}, choices);
}

NodeId Tree::repeat(NodeId child, Bounds bounds) {
  return add({.kind = Kind::repeat, .bounds = bounds}, {&child, 1});
}

NodeId Tree::intersect(std::span<const NodeId> operands) {
  return operands.size() == 1 ? operands[0] : add({.kind = Kind::intersect}, operands);
}

NodeId Tree::complement(NodeId child) { return add({.kind = Kind::complement}, {&child, 1}); }

}  // namespace bsgrep::syntax
