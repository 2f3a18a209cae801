#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "syntax/assertion.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/ids.hpp"
#include "syntax/options.hpp"
#include "syntax/set_expression.hpp"
#include "syntax/tree.hpp"

// The syntax tree that every dialect parses into. It keeps all that a pattern says; lower.hpp
// makes a regular expression of it. Flags such as (?i) are recorded on the leaves that they govern.
namespace bsgrep::syntax {

/// What an anchor takes for the edge of a line.
enum class Edge : std::uint8_t {
  line,     ///< the terminator of lines, whatever it is
  text,     ///< only the ends of what is searched: one line, or under Reach::text all of them
  newline,  ///< those, and LF
  crlf,     ///< those, LF and CR, but never the place between a CR and an LF
};

/// Which characters an anchor takes for those of a word.
enum class Words : std::uint8_t { locale, ascii, unicode };

namespace ast {

/// Characters in a row. A stray byte stands for that byte.
struct Text {
  std::u32string characters;
  Folding folding = Folding::none;
  Accents accents = Accents::as_typed;
};

struct Set {
  SetExpression members;
  Folding folding = Folding::none;
  Accents accents = Accents::as_typed;

  friend auto operator<=>(const Set&, const Set&) = default;
};

struct Anchor {
  Assertion assertion;
  Edge edge = Edge::line;
  Words words = Words::locale;
};

/// The children in a row; with none, the empty word.
struct Sequence {};

/// One of the children, the earlier ones preferred.
struct Choice {};

enum class Greed : std::uint8_t { greedy, lazy };

struct Repeat {
  Bounds bounds;
  Greed greed = Greed::greedy;
};

/// A capturing group. One that captures nothing leaves no node.
struct Group {
  GroupId id;
};

struct BackReference {
  GroupId group;
  Folding folding = Folding::none;
};

struct LookAround {
  enum class Direction : std::uint8_t { ahead, behind };

  Direction direction;
  bool negated = false;
};

/// Keeps the first match of its child, and never tries another.
struct Atomic {};

/// `\K`: the match is reported from here on.
struct Keep {};

struct Intersection {};
struct Complement {};

/// A construct that only PCRE2 can run. All that is sure is how many characters it takes. Its
/// children are what could be made out of it.
struct Opaque {
  Bounds length;
};

using Construct = std::variant<Sequence, Text, Set, Anchor, Choice, Repeat, Group, BackReference,
                               LookAround, Atomic, Keep, Intersection, Complement, Opaque>;

/// Where a node is written, in bytes from the start of the list of patterns.
struct Place {
  std::uint32_t offset = 0;
  std::uint32_t length = 0;
};

/// No parser nests more than `max_height` groups and as many operators, so a walk may recurse.
struct Node {
  Construct what;
  std::vector<Node> children;
  Place place;

  template <class Kind>
  [[nodiscard]] const Kind* as() const {
    return std::get_if<Kind>(&what);
  }

  /// Puts a node of the given kind above this one.
  template <class Kind>
  void wrap(Kind kind, Place whole) {
    Node parent{.what = kind, .place = whole};
    parent.children.push_back(std::move(*this));
    *this = std::move(parent);
  }

  /// Adds a finished part to a sequence, joining text to text.
  void append(Node part);

  /// A sequence, choice or intersection of just one child is that child.
  [[nodiscard]] Node unwrapped() &&;
};

/// Whether `holds` is true of `node` or of any node below it.
template <class Predicate>
bool any_node(const Node& node, const Predicate& holds) {
  if (holds(node)) return true;
  for (const Node& child : node.children) {
    if (any_node(child, holds)) return true;
  }
  return false;
}

}  // namespace ast

/// The syntax that a pattern was read in.
enum class Dialect : std::uint8_t {
  fixed,
  basic,
  extended,
  perl,           ///< with the classes of PCRE2
  unicode_perl,   ///< the same, as after (*UCP)
  friendly_perl,  ///< with the classes, accents and word edges of extended syntax
  ripgrep,
};

/// Which of two matches at one place counts: the longer, or the one that the pattern offers first.
enum class Preference : std::uint8_t { longest, first };

constexpr Preference preference_of(Dialect dialect) {
  return dialect <= Dialect::extended ? Preference::longest : Preference::first;
}

struct GroupName {
  std::string text;
  GroupId group;
};

/// One parsed pattern.
struct Ast {
  Dialect dialect = Dialect::extended;
  ast::Node root;
  /// Its groups are numbered from 1.
  std::size_t group_count = 0;
  std::vector<GroupName> names;
  std::vector<Diagnostic> warnings;
  /// Faults that GNU grep reports only if no pattern of the list has another.
  std::vector<Diagnostic> lesser_faults;

  // The reader of a list fills these in.
  PatternId id{};
  std::string text;
  std::uint32_t offset = 0;  ///< of `text` in the list

  /// Where its groups have other numbers in the list than in itself: each, and a number for it.
  std::vector<std::pair<GroupId, GroupId>> numbers_in_list;

  /// What a node was written as.
  [[nodiscard]] std::string_view text_of(const ast::Node& node) const {
    if (node.place.length == 0) return {};
    return std::string_view(text).substr(node.place.offset - offset, node.place.length);
  }

  template <class... Kinds>
  [[nodiscard]] bool has() const {
    return ast::any_node(root, [](const ast::Node& node) { return (node.as<Kinds>() || ...); });
  }
};

}  // namespace bsgrep::syntax
