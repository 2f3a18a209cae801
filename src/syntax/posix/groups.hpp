#pragma once

#include <bitset>
#include <cstddef>
#include <string_view>
#include <vector>

#include "syntax/posix/token.hpp"

namespace bsgrep::syntax {

/// Follows the groups of a pattern from left to right, to know which are open and which a
/// back-reference may name: those that closed before it, and not in another alternative.
class Groups {
 public:
  [[nodiscard]] std::size_t depth() const { return levels_.size() - 1; }
  [[nodiscard]] std::string_view innermost_opening() const { return levels_.back().opening; }
  [[nodiscard]] bool can_refer_to(std::size_t number) const { return finished_[number]; }

  void follow(const Token& token) {
    switch (token.kind) {
      case Token::Kind::open: levels_.push_back({token.text, ++count_, finished_}); break;
      case Token::Kind::open_unnumbered: levels_.push_back({token.text, 0, finished_}); break;
      case Token::Kind::alternate:
        levels_.back().in_alternatives |= finished_;
        finished_ = levels_.back().before;
        break;
      case Token::Kind::close:
        finished_ |= levels_.back().in_alternatives;
        if (levels_.back().number <= max_group) finished_.set(levels_.back().number);
        levels_.pop_back();
        break;
      default: break;
    }
  }

 private:
  using Numbers = std::bitset<max_group + 1>;

  struct Level {
    std::string_view opening;
    std::size_t number = 0;
    Numbers before;
    Numbers in_alternatives;
  };

  std::vector<Level> levels_{Level{}};
  std::size_t count_ = 0;
  Numbers finished_;
};

}  // namespace bsgrep::syntax
