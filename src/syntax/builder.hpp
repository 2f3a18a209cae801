#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>
#include <unordered_map>

#include "syntax/cursor.hpp"
#include "syntax/token.hpp"
#include "syntax/tree.hpp"

namespace bsgrep::syntax {

/// Adds patterns of one list to a tree, by recursive descent; the scanner has bounded the depth.
/// A back-reference becomes something that matches at least as much.
class Builder {
 public:
  Builder(Cursor list, Tree& tree) : list_(list), tree_(tree) {}

  /// Leaves room for one more level above the result. Throws Error.
  NodeId build(std::span<const Token> tokens);

  /// Whether the limit on sets is passed, so that no further pattern could be added.
  [[nodiscard]] bool is_full() const;

 private:
  [[nodiscard]] bool sees(Token::Kind kind) const;
  [[nodiscard]] bool sees_end_of_sequence() const;
  const Token& advance();
  bool take(Token::Kind kind);

  NodeId alternation();
  NodeId intersection();
  NodeId sequence();
  NodeId repetition();
  NodeId complement();
  NodeId atom();
  NodeId group(const Token& opening);
  NodeId characters(const Token& token);
  NodeId back_reference(const Token& token);
  [[nodiscard]] NodeId within_height(NodeId node) const;

  Cursor list_;
  Tree& tree_;
  std::span<const Token> rest_;
  std::string_view last_text_;
  std::size_t group_count_ = 0;
  std::array<NodeId, max_group + 1> groups_{};
  /// Characters and sets by their text, as lists use the same ones over and over.
  std::unordered_map<std::string_view, NodeId> known_;
  std::size_t total_ranges_ = 0;
};

}  // namespace bsgrep::syntax
