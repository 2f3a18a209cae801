#include "match/words/keywords.hpp"

#include <algorithm>
#include <iterator>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace bsgrep::match {
namespace {

using syntax::Kind;
using syntax::NodeId;
using Keywords = std::vector<std::string>;

constexpr std::size_t shortest_keyword = 4;
/// The table for fewer is small enough, and two passes over the text would cost more than one.
constexpr std::size_t many_keyed_choices = 200;

std::size_t shortest_of(const Keywords& keywords) {
  std::size_t shortest = keywords.empty() ? 0 : keywords.front().size();
  for (const std::string& keyword : keywords) shortest = std::min(shortest, keyword.size());
  return shortest;
}

/// The bytes of the one letter that `set` stands for, in any case if that is ignored; or nothing.
std::string letter_of(const unicode::CharSet& set, const syntax::Options& options) {
  if (set.empty() || unicode::is_stray_byte(set.ranges().back().last)) return {};
  const unicode::Char first = set.ranges().front().first;
  const bool folds = options.letter_case == syntax::Case::ignore;
  for (const unicode::CharRange range : set.ranges()) {
    for (unicode::Char c = range.first; c <= range.last; ++c) {
      if (folds ? options.locale.fold(c) != options.locale.fold(first) : c != first) return {};
    }
  }
  std::string bytes;
  unicode::append_encoded(bytes, first, options.locale.encoding());
  return bytes;
}

class KeywordSearch {
 public:
  KeywordSearch(const syntax::Tree& tree, const syntax::Options& options) : tree_(tree) {
    for (const unicode::CharSet& set : tree.sets()) letters_.push_back(letter_of(set, options));
  }

  [[nodiscard]] Keywords of(NodeId id) const {
    const std::span<const NodeId> children = tree_.children(id);
    switch (tree_[id].kind) {
      case Kind::concat: return of_parts(children);
      case Kind::alternate: return of_choices(children);
      case Kind::repeat: return tree_[id].bounds.min > 0 ? of(children.front()) : Keywords();
      default: return {};
    }
  }

 private:
  [[nodiscard]] std::string_view letter_at(NodeId id) const {
    if (tree_[id].kind != Kind::chars) return {};
    return letters_[static_cast<std::size_t>(tree_[id].set)];
  }

  /// The longest run of letters, or the keywords of a part if those are all longer.
  [[nodiscard]] Keywords of_parts(std::span<const NodeId> parts) const {
    Keywords best;
    std::size_t length_to_beat = shortest_keyword - 1;
    while (!parts.empty()) {
      std::string run;
      for (; !parts.empty() && !letter_at(parts.front()).empty(); parts = parts.subspan(1)) {
        run += letter_at(parts.front());
      }
      Keywords own = run.empty() ? of(parts.front()) : Keywords{run};
      if (run.empty()) parts = parts.subspan(1);
      if (shortest_of(own) <= length_to_beat) continue;
      length_to_beat = shortest_of(own);
      best = std::move(own);
    }
    return best;
  }

  [[nodiscard]] Keywords of_choices(std::span<const NodeId> choices) const {
    Keywords all;
    for (const NodeId choice : choices) {
      Keywords own = of(choice);
      if (own.empty()) return {};
      std::move(own.begin(), own.end(), std::back_inserter(all));
    }
    return all;
  }

  const syntax::Tree& tree_;
  /// For each set of the tree.
  std::vector<std::string> letters_;
};

}  // namespace

syntax::WordList find_keywords(const syntax::Tree& tree, NodeId expression,
                               const syntax::Options& options) {
  Keywords keywords = KeywordSearch(tree, options).of(expression);
  std::sort(keywords.begin(), keywords.end());
  keywords.erase(std::unique(keywords.begin(), keywords.end()), keywords.end());
  syntax::WordList list;
  for (const std::string& keyword : keywords) list.add(keyword);
  return list;
}

std::optional<syntax::Tree> take_choices_with_keywords(syntax::Tree& tree,
                                                       const syntax::Options& options) {
  const std::span<const NodeId> choices = tree.children(tree.root());
  if (tree[tree.root()].kind != Kind::alternate || choices.size() < many_keyed_choices) {
    return std::nullopt;
  }
  const KeywordSearch search(tree, options);
  std::vector<NodeId> keyed;
  std::vector<NodeId> others;
  for (const NodeId choice : choices) {
    (search.of(choice).empty() ? others : keyed).push_back(choice);
  }
  if (keyed.size() < many_keyed_choices) return std::nullopt;

  syntax::Tree taken = others.empty() ? std::exchange(tree, {}) : tree;
  taken.set_root(taken.alternate(keyed));
  tree.set_root(tree.alternate(others));
  return taken;
}

}  // namespace bsgrep::match
