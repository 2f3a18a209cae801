#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "match/matcher.hpp"
#include "match/spans/match_cursor.hpp"
#include "syntax/ast.hpp"

namespace bsgrep::match {

/// Of the matches of two patterns of a list.
bool is_better(const Match& a, const Match& b, syntax::Preference preference);

/// Walks the matches of several matchers as if they were alternatives of one pattern.
class MatchMerger {
 public:
  MatchMerger(syntax::Preference preference, char terminator)
      : preference_(preference), terminator_(terminator) {}

  /// The matchers are busy until the next call.
  void start(std::span<Matcher* const> parts, std::string_view block, EmptyMatches empty);
  std::optional<Match> next();
  void resume_at(std::size_t offset) { cursor_.resume_at(offset); }
  Groups groups() { return last_->groups(); }

 private:
  /// A part, and its next match.
  struct Head {
    Matcher* part;
    Match match;
  };

  syntax::Preference preference_;
  char terminator_;
  std::vector<Head> heads_;
  MatchCursor cursor_;
  Matcher* last_ = nullptr;
};

}  // namespace bsgrep::match
