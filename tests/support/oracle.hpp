#pragma once

#include <cstddef>
#include <map>
#include <string_view>
#include <utility>
#include <vector>

#include "automata/nfa.hpp"
#include "syntax/tree.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::test {

/// The plain answer that every engine must give. It runs Thompson's NFA on decoded characters, with
/// no alphabet, DFA or table. Set operators are worked out from their definitions.
class Oracle {
 public:
  /// For the root of `tree`, which need not outlive the oracle.
  Oracle(const syntax::Tree& tree, unicode::Locale locale);

  /// Whether the line holds a match, even an empty one.
  bool matches(std::string_view line);

  /// Whether the line as a whole is a match.
  bool matches_whole(std::string_view line);

  /// Where the leftmost-longest matches begin and end, in bytes. None is empty, and none overlap.
  std::vector<std::pair<std::size_t, std::size_t>> find_all(std::string_view line);

 private:
  /// Places between characters, counted from 0, in rising order.
  using Places = std::vector<std::size_t>;

  void decode(std::string_view line);
  [[nodiscard]] Places places_from(std::size_t first) const;
  [[nodiscard]] bool is_free_move(const automata::Edge& edge, std::size_t place) const;

  /// Where the matches of `id` end that begin at one of `starts`.
  Places ends(syntax::NodeId id, const Places& starts);
  Places ends_of_repeat(syntax::NodeId id, Places starts);
  const Places& ends_of_set_operator(syntax::NodeId id, std::size_t start);
  Places simulate(const automata::Nfa& nfa, const Places& starts);

  syntax::Tree tree_;
  unicode::Locale locale_;
  std::vector<bool> holds_set_operator_;
  std::map<syntax::NodeId, automata::Nfa> nfas_;

  std::vector<unicode::Char> text_;
  /// The byte offset of each place, and the sides around it: place i lies between i and i + 1.
  std::vector<std::size_t> offsets_;
  std::vector<syntax::Side> sides_;
  std::map<std::pair<syntax::NodeId, std::size_t>, Places> known_ends_;

  /// A state has been visited at this place if its stamp is the current one.
  std::vector<std::size_t> stamps_;
  std::size_t stamp_ = 0;
};

}  // namespace bsgrep::test
