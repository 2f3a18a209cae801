#include "syntax/lower/leaves.hpp"

#include <vector>

#include "syntax/atoms.hpp"
#include "syntax/faults.hpp"
#include "syntax/limits.hpp"
#include "syntax/lower/byte_tree.hpp"

namespace bsgrep::syntax {

Leaves::Leaves(const Reading& reading, const unicode::Locale& locale, Tree& tree)
    : reading_(reading),
      locale_(reading.pattern_locale(locale)),
      universe_(reading.text_locale(locale).universe()),
      tree_(tree) {}

template <class Lower>
NodeId Leaves::in_units(const Lower& lower_into) {
  if (reading_.unit == Unit::characters) return lower_into(tree_);
  Tree characters;
  const NodeId root = lower_into(characters);
  return add_as_bytes(characters, root, tree_);
}

NodeId Leaves::text(const ast::Text& text, ast::Place place, Dialect dialect) {
  const std::size_t newline = text.characters.find('\n');
  const bool means_line_ending = reading_.frame.reach == Reach::text &&
                                 reading_.frame.final_cr == FinalCr::line_ending &&
                                 dialect != Dialect::ripgrep;
  const auto lower_part = [&](std::size_t begin, std::size_t end) {
    const ast::Text part{text.characters.substr(begin, end - begin), text.folding, text.accents};
    return in_units([&](Tree& tree) { return lower_text(part, place, locale_, tree); });
  };
  if (newline == std::u32string::npos || !means_line_ending) {
    return in_units([&](Tree& tree) { return lower_text(text, place, locale_, tree); });
  }
  std::vector<NodeId> parts{lower_part(0, newline)};
  for (std::size_t at = newline; at != std::u32string::npos;) {
    const std::size_t next = text.characters.find('\n', at + 1);
    parts.push_back(line_break());
    parts.push_back(lower_part(at + 1, next));
    at = next;
  }
  return tree_.concat(parts);
}

NodeId Leaves::line_break() {
  const NodeId cr = tree_.repeat(tree_.chars(unicode::CharSet('\r')), {0, 1});
  return tree_.concat({cr, tree_.chars(unicode::CharSet('\n'))});
}

NodeId Leaves::set(const ast::Set& set, ast::Place place, Dialect dialect) {
  if (const auto found = known_.find(set); found != known_.end()) return found->second;
  // To ripgrep every CR is a part of a line ending, if the last of a line is.
  const bool loses_cr =
      dialect == Dialect::ripgrep && reading_.frame.final_cr == FinalCr::line_ending;
  const NodeId node = in_units([&](Tree& tree) {
    if (!loses_cr) return lower_set(set, locale_, tree);
    return tree.chars(members_of(set.members, set.folding, locale_) - unicode::CharSet('\r'));
  });
  for (; sets_counted_ < tree_.sets().size(); ++sets_counted_) {
    total_ranges_ += tree_.sets()[sets_counted_].ranges().size();
  }
  if (total_ranges_ > max_total_ranges) {
    throw Error({faults::sets_too_large.at(place.offset, place.length)});
  }
  return known_[set] = node;
}

NodeId Leaves::any() { return tree_.chars(universe_); }

NodeId Leaves::any_but(NodeId chars) { return tree_.chars(universe_ - tree_.set_of(chars)); }

}  // namespace bsgrep::syntax
