#include "automata/number_positions.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "automata/determinise.hpp"
#include "automata/embed.hpp"
#include "automata/position_stepper.hpp"
#include "automata/product.hpp"

namespace bsgrep::automata {
namespace {

using syntax::Bounds;
using syntax::Kind;
using syntax::NodeId;
using Builder = Positions::Builder;

/// In steps of the subset construction, for each transition.
constexpr std::size_t price_of_embedding = 10;

/// Refuses before any memory is spent. Children come before their parents in a tree.
void check_written_out_size(const syntax::Tree& tree, std::span<const NodeId> expressions) {
  std::vector<std::size_t> sizes(tree.size());
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const auto id = static_cast<NodeId>(i);
    std::size_t size = 0;
    for (const NodeId child : tree.children(id)) size += sizes[index(child)];
    if (tree[id].kind == Kind::repeat) size *= tree[id].bounds.copies();
    sizes[i] = std::clamp<std::size_t>(size, 1, Builder::max_vertices + 1);
  }
  std::size_t total = 0;
  for (const NodeId expression : expressions) total += sizes[index(expression)];
  if (total > Builder::max_vertices) Builder::refuse();
}

class Numbering {
 public:
  Numbering(const syntax::Tree& tree, const Alphabet& alphabet, Allowance& allowance)
      : tree_(tree), alphabet_(alphabet), allowance_(allowance) {}

  Positions of_alternatives(std::span<const NodeId> expressions) && {
    Summary all = Builder::nothing;
    for (std::size_t i = 0; i < expressions.size(); ++i) {
      all = builder_.alternate(all, marked(visit(expressions[i]), static_cast<Tag>(i)));
    }
    return std::move(builder_).finish(all.first);
  }

  Positions anywhere(NodeId expression) && {
    const Summary before = anything();
    const Summary match = builder_.concat(before, visit(expression));
    const Summary after = anything();
    const Summary all = marked(builder_.concat(match, after), Tag::first);
    return std::move(builder_).finish(all.first, after.first);
  }

 private:
  Summary marked(Summary expression, Tag tag) {
    return builder_.concat(expression, builder_.leaf({.role = Role::end_marker, .tag = tag}));
  }

  Summary anything() {
    std::vector<Symbol> all(alphabet_.size());
    for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<Symbol>(i);
    const ClassId any = builder_.add_class(SymbolSet(all));
    return Builder::optional(
        builder_.one_or_more(builder_.leaf({.role = Role::symbols, .symbols = any})));
  }

  Summary visit(NodeId id) {
    const syntax::Node& node = tree_[id];
    switch (node.kind) {
      case Kind::chars: return builder_.leaf({.role = Role::symbols, .symbols = class_of(id)});
      case Kind::assertion:
        return builder_.leaf({.role = Role::assertion, .assertion = node.assertion});
      case Kind::concat: return concat(tree_.children(id));
      case Kind::alternate: return alternate(tree_.children(id));
      case Kind::repeat: return repeat(tree_.children(id).front(), node.bounds);
      case Kind::intersect:
      case Kind::complement: break;
    }
    // Set operators have no follow rule, so their automaton takes their place.
    auto known = automata_.find(id);
    if (known == automata_.end()) known = automata_.emplace(id, automaton_of(id)).first;
    allowance_.spend(price_of_embedding * known->second.transitions.size());
    return embed(known->second, builder_);
  }

  Summary concat(std::span<const NodeId> parts) {
    Summary whole = Builder::empty_word;
    for (const NodeId part : parts) whole = builder_.concat(whole, visit(part));
    return whole;
  }

  /// By halves, so that the way from one choice to what follows them all is short.
  Summary alternate(std::span<const NodeId> choices) {
    if (choices.empty()) return Builder::nothing;
    if (choices.size() == 1) return visit(choices.front());
    const Summary left = alternate(choices.first(choices.size() / 2));
    return builder_.alternate(left, alternate(choices.subspan(choices.size() / 2)));
  }

  /// x{2,4} is xx(x(x)?)?, where a state holds fewer positions than in xxx?x?.
  Summary repeat(NodeId body, Bounds bounds) {
    std::vector<Summary> parts(bounds.copies());
    for (Summary& part : parts) part = visit(body);
    if (bounds.max == Bounds::unlimited) parts.back() = builder_.one_or_more(parts.back());
    Summary tail = Builder::empty_word;
    for (std::size_t i = parts.size(); i-- > 0;) {
      tail = builder_.concat(parts[i], tail);
      if (i >= bounds.min) tail = Builder::optional(tail);
    }
    return tail;
  }

  [[nodiscard]] Dfa automaton_of(NodeId id) const {
    const auto construct = [this](NodeId operand) {
      const Positions positions =
          Numbering(tree_, alphabet_, allowance_).of_alternatives({&operand, 1});
      allowance_.spend(positions.vertex_count());
      PositionStepper stepper(positions, alphabet_);
      return allowance_.determinise(stepper, Surroundings::any);
    };
    return apply_set_operators(tree_, id, construct, allowance_);
  }

  ClassId class_of(NodeId leaf) {
    const auto [entry, is_new] = classes_.try_emplace(tree_[leaf].set);
    if (is_new) entry->second = builder_.add_class(alphabet_.symbols_in(tree_.set_of(leaf)));
    return entry->second;
  }

  const syntax::Tree& tree_;
  const Alphabet& alphabet_;
  Allowance& allowance_;
  Builder builder_;
  std::map<syntax::SetId, ClassId> classes_;
  std::map<NodeId, Dfa> automata_;
};

}  // namespace

Positions number_positions(const syntax::Tree& tree, std::span<const NodeId> expressions,
                           const Alphabet& alphabet) {
  check_written_out_size(tree, expressions);
  Allowance allowance;
  return Numbering(tree, alphabet, allowance).of_alternatives(expressions);
}

Positions number_positions_anywhere(const syntax::Tree& tree, NodeId expression,
                                    const Alphabet& alphabet) {
  check_written_out_size(tree, {&expression, 1});
  Allowance allowance;
  return Numbering(tree, alphabet, allowance).anywhere(expression);
}

}  // namespace bsgrep::automata
