#include "match/spans/line_breaks.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "match/byte_view.hpp"
#include "match/rewrite.hpp"

namespace bsgrep::match {
namespace {

using syntax::Bounds;
using syntax::Kind;
using syntax::NodeId;
using syntax::Tree;

/// How many terminators each node takes, at least and at most.
class BreakCounts {
 public:
  BreakCounts(const Tree& tree, char terminator) {
    const unicode::CharSet only(static_cast<std::uint8_t>(terminator));
    // Children come before their parents.
    for (NodeId id{}; counts_.size() < tree.size(); id = NodeId(counts_.size())) {
      if (tree[id].kind != Kind::chars) {
        counts_.push_back(combined(tree, id));
      } else {
        counts_.push_back(
            {tree.set_of(id) == only ? 1U : 0U,
             tree.set_of(id).contains(static_cast<std::uint8_t>(terminator)) ? 1U : 0U});
      }
    }
  }

  Bounds operator[](NodeId id) const { return counts_[static_cast<std::size_t>(id)]; }

  [[nodiscard]] Bounds in_a_row(std::span<const NodeId> parts) const {
    Bounds total{0, 0};
    for (const NodeId part : parts) {
      total = {capped(std::uint64_t{total.min} + (*this)[part].min),
               capped(std::uint64_t{total.max} + (*this)[part].max)};
    }
    return total;
  }

 private:
  static std::uint32_t capped(std::uint64_t count) {
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(count, Bounds::unlimited));
  }

  [[nodiscard]] Bounds combined(const Tree& tree, NodeId id) const {
    if (tree[id].kind == Kind::alternate) {
      Bounds any{Bounds::unlimited, 0};
      for (const NodeId choice : tree.children(id)) {
        any = {std::min(any.min, (*this)[choice].min), std::max(any.max, (*this)[choice].max)};
      }
      return any;
    }
    const Bounds once = in_a_row(tree.children(id));
    if (tree[id].kind != Kind::repeat) return once;
    return {capped(std::uint64_t{once.min} * tree[id].bounds.min),
            capped(std::uint64_t{once.max} * tree[id].bounds.max)};
  }

  std::vector<Bounds> counts_;
};

std::optional<std::size_t> bound_of(Bounds breaks) {
  return breaks.max == Bounds::unlimited ? std::nullopt : std::optional<std::size_t>(breaks.max);
}

/// Cuts expressions off at their first terminator. The rest of them can stay as it is, since no
/// line holds one.
class FirstLines {
 public:
  FirstLines(Tree& tree, const BreakCounts& breaks) : tree_(tree), breaks_(breaks) {}

  /// What the parts in a row take of their first line; `whole` stands for what follows them there.
  NodeId of(std::span<const NodeId> parts, NodeId whole) {
    // Each part that may break nests the rest more deeply, so later ones are left out.
    constexpr std::size_t most_cuts = 8;
    std::size_t cuts = 0;
    const auto is_one_too_many = [&](NodeId part) {
      return breaks_[part].max > 0 && ++cuts > most_cuts;
    };
    const auto end = std::find_if(parts.begin(), parts.end(), is_one_too_many);
    std::vector<NodeId> reversed{end == parts.end() ? whole : tree_.empty_word()};
    for (auto part = std::make_reverse_iterator(end); part != parts.rend(); ++part) {
      reversed.push_back(*part);
      if (breaks_[*part].max == 0) continue;
      const NodeId broken = up_to_break(*part);
      reversed = {breaks_[*part].min > 0 ? broken : tree_.alternate({broken, row(reversed)})};
    }
    return row(reversed);
  }

 private:
  NodeId row(const std::vector<NodeId>& reversed) {
    return tree_.concat(std::vector(reversed.rbegin(), reversed.rend()));
  }

  NodeId up_to_break(NodeId id) {
    const syntax::Node node = tree_[id];
    std::vector<NodeId> children(tree_.children(id).begin(), tree_.children(id).end());
    switch (node.kind) {
      case Kind::concat:
        while (breaks_[children.back()].max == 0) children.pop_back();
        return of(children, tree_.alternate({}));
      case Kind::alternate:
        std::erase_if(children, [this](NodeId choice) { return breaks_[choice].max == 0; });
        for (NodeId& choice : children) choice = up_to_break(choice);
        return tree_.alternate(children);
      case Kind::repeat:
        if (breaks_[children[0]].min > 0 || node.bounds.max == 1) return up_to_break(children[0]);
        return tree_.concat({tree_.repeat(children[0], {}), up_to_break(children[0])});
      default: return tree_.assertion(syntax::line_end);
    }
  }

  Tree& tree_;
  const BreakCounts& breaks_;
};

/// Where the stretch of parts without a break begins that spells out the most characters.
std::size_t most_telling_stretch(const Tree& tree, std::span<const NodeId> parts,
                                 const BreakCounts& breaks) {
  // A letter under -i has up to three cases.
  constexpr std::size_t most_cases = 3;
  std::size_t best = 0;
  std::size_t best_score = 0;
  for (std::size_t begin = 0, score = 0, i = 0; i < parts.size(); ++i) {
    if (breaks[parts[i]].max > 0) {
      begin = i + 1;
      score = 0;
    } else if (tree[parts[i]].kind == Kind::chars && tree.set_of(parts[i]).size() <= most_cases &&
               ++score > best_score) {
      best = begin;
      best_score = score;
    }
  }
  return best;
}

void add_bytes(const Tree& tree, NodeId id, unicode::Encoding encoding, char terminator,
               simd::ByteSet& bytes) {
  if (tree[id].kind == Kind::chars) {
    const ByteView view(tree.set_of(id), encoding, terminator);
    bytes |= view.singles | view.leads | view.continuations | view.strays;
  }
  for (const NodeId child : tree.children(id)) add_bytes(tree, child, encoding, terminator, bytes);
}

}  // namespace

std::optional<std::size_t> most_line_breaks(const syntax::Lowered& lowered, char terminator) {
  const BreakCounts breaks(lowered.tree, terminator);
  for (const auto& [id, note] : lowered.notes) {
    const auto* const anchor = std::get_if<syntax::ast::Anchor>(&note);
    const bool sees_ends_of_text = anchor != nullptr && !anchor->assertion.concerns_words() &&
                                   anchor->edge != syntax::Edge::line &&
                                   (anchor->edge == syntax::Edge::text || terminator != '\n');
    const bool sees_other_lines = std::holds_alternative<syntax::ast::LookAround>(note) &&
                                  breaks[lowered.tree.children(id).front()].max > 0;
    if (sees_ends_of_text || sees_other_lines ||
        std::holds_alternative<syntax::ast::Opaque>(note)) {
      return std::nullopt;
    }
  }
  return bound_of(breaks[lowered.tree.root()]);
}

KeyLine key_line(Tree tree, unicode::Encoding encoding, char terminator) {
  const NodeId root = simplify(tree, tree.root());
  const BreakCounts breaks(tree, terminator);
  std::vector<NodeId> parts{root};
  if (tree[root].kind == Kind::concat) {
    parts.assign(tree.children(root).begin(), tree.children(root).end());
  }
  const std::span<const NodeId> before =
      std::span(parts).first(most_telling_stretch(tree, parts, breaks));

  Lead lead{.most_breaks = bound_of(breaks.in_a_row(before))};
  lead.bytes.set(static_cast<std::uint8_t>(terminator));
  for (const NodeId part : before) add_bytes(tree, part, encoding, terminator, lead.bytes);
  tree.set_root(
      FirstLines(tree, breaks).of(std::span(parts).subspan(before.size()), tree.empty_word()));
  return {std::move(tree), lead};
}

}  // namespace bsgrep::match
