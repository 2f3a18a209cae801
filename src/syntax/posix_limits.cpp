#include "syntax/posix_limits.hpp"

#include <algorithm>
#include <vector>

#include "syntax/limits.hpp"

namespace bsgrep::syntax {
namespace {

/// A part of a pattern, with its repeats written out.
struct Measure {
  std::size_t items = 0;
  bool may_be_empty = true;
  /// The back-references that an empty match of it may pass.
  std::size_t empty_references = 0;
};

Measure in_a_row(Measure a, Measure b) {
  const bool may_be_empty = a.may_be_empty && b.may_be_empty;
  return {a.items + b.items, may_be_empty,
          may_be_empty ? a.empty_references + b.empty_references : 0};
}

Measure either(Measure a, Measure b) {
  return {a.items + b.items, a.may_be_empty || b.may_be_empty,
          a.empty_references + b.empty_references};
}

Measure repeated(Measure body, Bounds bounds) {
  const std::size_t copies =
      bounds.max == Bounds::unlimited ? bounds.min + 1 : std::max(bounds.max, 1U);
  return {body.items * copies + 1, body.may_be_empty || bounds.min == 0,
          body.empty_references * copies};
}

/// A group as far as it has been read.
struct Level {
  std::size_t number = 0;
  Measure alternatives{.items = 1, .may_be_empty = false};
  Measure sequence;
  Measure last;

  void append(Measure piece) {
    sequence = in_a_row(sequence, last);
    last = piece;
  }
  [[nodiscard]] Measure whole() const { return either(alternatives, in_a_row(sequence, last)); }
};

}  // namespace

void check_posix_limits(std::span<const Token> tokens, const Cursor& list) {
  std::vector<Level> levels(1);
  std::vector<bool> group_may_be_empty(1);
  for (const Token& token : tokens) {
    Level& level = levels.back();
    switch (token.kind) {
      case Token::Kind::open:
        levels.push_back({.number = group_may_be_empty.size()});
        group_may_be_empty.push_back(false);
        break;
      case Token::Kind::open_unnumbered: levels.emplace_back(); break;
      case Token::Kind::alternate: level = {level.number, level.whole()}; break;
      case Token::Kind::close: {
        const Measure group = level.whole();
        group_may_be_empty[level.number] = group.may_be_empty;
        levels.pop_back();
        levels.back().append(group);
        break;
      }
      case Token::Kind::repeat:
        if (token.bounds.max == Bounds::unlimited && level.last.empty_references > 1) {
          list.fail(faults::endless_back_references, token.text);
        }
        level.last = repeated(level.last, token.bounds);
        break;
      case Token::Kind::back_reference:
        level.append(group_may_be_empty[token.group] ? Measure{1, true, 1} : Measure{1, false});
        break;
      default: level.append({1, token.kind == Token::Kind::assertion});
    }
    if (levels.back().whole().items > max_irregular_items) {
      list.fail(faults::irregular_too_large, token.text);
    }
  }
}

}  // namespace bsgrep::syntax
