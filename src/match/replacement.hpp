#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "match/matcher.hpp"

namespace bsgrep::match {

/// The groups that a template may name.
struct GroupTable {
  struct Name {
    std::string text;
    GroupId group;
  };

  /// Not counting the whole match.
  std::size_t count = 0;
  /// A name may stand for several groups, of which the first that took part counts.
  std::vector<Name> names;
};

/// What a template makes of a group that the pattern does not have.
enum class UnknownGroups : std::uint8_t { refused, empty };

/// A template that names no group of the pattern. The message gives the cure.
class BadTemplate : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// What is to stand in the place of a match: text in which `$1`, `${1}`, `$name` and `${name}` are
/// groups, `$0` is the match and `$$` a dollar sign. Immutable, and shared by all threads.
class Replacement {
 public:
  /// Throws BadTemplate.
  Replacement(std::string_view text, const GroupTable& groups, UnknownGroups unknown);

  /// Appends the text for `match`, which `matcher` gave last on its walk over `block`.
  void append(std::string& out, std::string_view block, Span match, Matcher& matcher) const;

 private:
  /// Some text, and then the first of `groups` that took part in the match.
  struct Piece {
    std::string text;
    std::vector<GroupId> groups;
  };

  std::vector<Piece> pieces_{1};
  bool needs_groups_ = false;
};

}  // namespace bsgrep::match
