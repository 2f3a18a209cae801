#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "unicode/char_set.hpp"
#include "unicode/classes.hpp"

namespace bsgrep::syntax {

/// One entry of a bracket expression.
struct SetItem {
  enum class Kind : std::uint8_t {
    codes,        ///< the characters with the codes in `range`
    range,        ///< those between the ends of `range` in the locale's order
    equivalents,  ///< those that sort like the one in `range`
    named_class,
    word,      ///< the locale's word characters
    not_word,  ///< all its other characters
    property,  ///< the code points in `members`
    not_property,
    as_is,  ///< just the `members`, whatever the case; they may be stray bytes
  };

  Kind kind;
  unicode::CharClass named{};
  unicode::CharRange range{};
  /// Shared, since a class of Unicode takes kilobytes and a list may use it in every pattern.
  std::shared_ptr<const unicode::CharSet> members;

  static SetItem character(unicode::Char c) { return {.kind = Kind::codes, .range = {c, c}}; }
  static SetItem of(unicode::CharClass named) {
    return {.kind = Kind::named_class, .named = named};
  }
  static SetItem of(Kind kind, unicode::CharSet members) {
    return {.kind = kind, .members = std::make_shared<unicode::CharSet>(std::move(members))};
  }

  friend auto operator<=>(const SetItem&, const SetItem&) = default;
};

/// A bracket expression, or a shorthand for one such as `.` or `\w`. Negated, it holds every valid
/// character but those of its items.
struct SetExpression {
  bool negated = false;
  std::vector<SetItem> items;

  friend auto operator<=>(const SetExpression&, const SetExpression&) = default;
};

/// Which characters that differ in case count as the same.
enum class Folding : std::uint8_t { none, locale, ascii };

}  // namespace bsgrep::syntax
