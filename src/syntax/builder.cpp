#include "syntax/builder.hpp"

#include <algorithm>
#include <vector>

#include "syntax/atoms.hpp"
#include "syntax/limits.hpp"

namespace bsgrep::syntax {
namespace {

using TokenKind = Token::Kind;

/// Whether what `id` matched in one place it would match in any, and whether it has at most
/// `budget` nodes with its repeats written out.
bool is_worth_copying(const Tree& tree, NodeId id, std::size_t& budget) {
  const Node& node = tree[id];
  if (node.kind == Kind::assertion || budget == 0) return false;
  --budget;
  for (std::uint32_t copy = 0; copy < node.bounds.copies(); ++copy) {
    for (const NodeId child : tree.children(id)) {
      if (!is_worth_copying(tree, child, budget)) return false;
    }
  }
  return true;
}

}  // namespace

NodeId Builder::build(std::span<const Token> tokens) {
  rest_ = tokens;
  group_count_ = 0;
  return within_height(alternation());
}

bool Builder::is_full() const { return total_ranges_ > max_total_ranges; }

bool Builder::sees(TokenKind kind) const { return !rest_.empty() && rest_.front().kind == kind; }

bool Builder::sees_end_of_sequence() const {
  return rest_.empty() || sees(TokenKind::close) || sees(TokenKind::alternate) ||
         sees(TokenKind::intersect);
}

const Token& Builder::advance() {
  const Token& token = rest_.front();
  rest_ = rest_.subspan(1);
  last_text_ = token.text;
  return token;
}

bool Builder::take(TokenKind kind) {
  if (!sees(kind)) return false;
  advance();
  return true;
}

NodeId Builder::alternation() {
  std::vector<NodeId> choices{intersection()};
  while (take(TokenKind::alternate)) choices.push_back(intersection());
  return tree_.alternate(choices);
}

NodeId Builder::intersection() {
  std::vector<NodeId> operands{sequence()};
  while (take(TokenKind::intersect)) operands.push_back(sequence());
  return tree_.intersect(operands);
}

NodeId Builder::sequence() {
  std::vector<NodeId> parts;
  while (!sees_end_of_sequence()) {
    const bool has_nothing_to_repeat = take(TokenKind::repeat);
    if (!has_nothing_to_repeat) parts.push_back(repetition());
  }
  return tree_.concat(parts);
}

NodeId Builder::repetition() {
  NodeId node = complement();
  while (sees(TokenKind::repeat)) node = within_height(tree_.repeat(node, advance().bounds));
  return node;
}

NodeId Builder::complement() {
  std::size_t count = 0;
  while (take(TokenKind::complement)) ++count;
  if (sees_end_of_sequence() || sees(TokenKind::repeat)) {
    list_.fail(faults::nothing_to_complement, last_text_);
  }
  NodeId node = atom();
  for (; count > 0; --count) node = within_height(tree_.complement(node));
  return node;
}

NodeId Builder::atom() {
  const Token& token = advance();
  switch (token.kind) {
    case TokenKind::assertion: return tree_.assertion(token.assertion);
    case TokenKind::back_reference: return back_reference(token);
    case TokenKind::open:
    case TokenKind::open_unnumbered: return group(token);
    default: return characters(token);
  }
}

NodeId Builder::group(const Token& opening) {
  const std::size_t number = opening.kind == TokenKind::open ? ++group_count_ : 0;
  const NodeId node = within_height(alternation());
  take(TokenKind::close);
  if (number <= max_group) groups_[number] = node;
  return node;
}

NodeId Builder::characters(const Token& token) {
  if (const auto found = known_.find(token.text); found != known_.end()) return found->second;
  std::vector<NodeId> choices;
  for (const Spelling& spelling : spellings_of(token, list_.options())) {
    std::vector<NodeId> parts;
    for (const unicode::CharSet& set : spelling) {
      total_ranges_ += set.ranges().size();
      parts.push_back(tree_.chars(set));
    }
    choices.push_back(tree_.concat(parts));
  }
  if (is_full()) list_.fail(faults::sets_too_large, token.text);
  return known_[token.text] = tree_.alternate(choices);
}

NodeId Builder::back_reference(const Token& token) {
  std::size_t budget = 32;
  if (is_worth_copying(tree_, groups_[token.group], budget)) return groups_[token.group];
  return tree_.repeat(tree_.chars(list_.options().locale.universe()), {});
}

NodeId Builder::within_height(NodeId node) const {
  if (tree_[node].height >= max_height) list_.fail(faults::too_deep, last_text_);
  return node;
}

}  // namespace bsgrep::syntax
