#include "match/rewrite.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <unordered_map>
#include <utility>
#include <vector>

namespace bsgrep::match {
namespace {

using syntax::Bounds;
using syntax::Kind;
using syntax::NodeId;
using syntax::Tree;
using Nodes = std::vector<NodeId>;

/// A copy, since the tree is about to grow.
Nodes children_of(const Tree& tree, NodeId id) {
  return {tree.children(id).begin(), tree.children(id).end()};
}

/// The children of a node of this kind; any other node is its own only member.
Nodes members(const Tree& tree, NodeId id, Kind kind) {
  return tree[id].kind == kind ? children_of(tree, id) : Nodes{id};
}

/// (x{a,b}){c,d} as one repeat, if it skips no count between its bounds.
std::optional<Bounds> merged(Bounds inner, Bounds outer) {
  if (inner.min > 1 && outer.min != outer.max) return std::nullopt;
  const std::uint64_t min = std::uint64_t{inner.min} * outer.min;
  const std::uint64_t max = std::uint64_t{inner.max} * outer.max;
  const bool endless = max != 0 && std::max(inner.max, outer.max) == Bounds::unlimited;
  if ((endless ? min : max) >= Bounds::unlimited) return std::nullopt;
  return Bounds{static_cast<std::uint32_t>(min),
                endless ? Bounds::unlimited : static_cast<std::uint32_t>(max)};
}

/// Lets ids tell which expressions are equal, as they already do for sets.
class Representatives {
 public:
  explicit Representatives(const Tree& tree) : tree_(tree) {}

  /// The first node asked about that is written like `id`.
  NodeId of(NodeId id) {
    const syntax::Node& node = tree_[id];
    if (node.kind == Kind::chars) return id;
    if (const auto found = answers_.find(id); found != answers_.end()) return found->second;
    Nodes children = children_of(tree_, id);
    for (NodeId& child : children) child = of(child);
    const Shape shape{node.kind, node.assertion, node.bounds, std::move(children)};
    return answers_[id] = firsts_.try_emplace(shape, id).first->second;
  }

 private:
  using Shape = std::tuple<Kind, syntax::Assertion, Bounds, Nodes>;

  const Tree& tree_;
  std::map<Shape, NodeId> firsts_;
  std::unordered_map<NodeId, NodeId> answers_;
};

class Simplifier {
 public:
  explicit Simplifier(Tree& tree) : tree_(tree), results_(tree.size()) {}

  NodeId visit(NodeId id) {
    std::optional<NodeId>& result = results_[static_cast<std::size_t>(id)];
    if (!result) result = rebuild(id);
    return *result;
  }

 private:
  /// Below this, the filters do better with the choices as they are.
  static constexpr std::size_t many_choices = 32;
  static constexpr std::size_t deepest_sharing = 32;
  static constexpr std::size_t long_run = 100;

  NodeId rebuild(NodeId id) {
    const syntax::Node node = tree_[id];
    Nodes children = children_of(tree_, id);
    for (NodeId& child : children) child = visit(child);
    switch (node.kind) {
      case Kind::concat: return tree_.concat(with_runs_counted(flattened(children, Kind::concat)));
      case Kind::alternate: return alternate(flattened(children, Kind::alternate));
      case Kind::repeat: return repeat(children.front(), node.bounds);
      case Kind::intersect: return tree_.intersect(children);
      case Kind::complement: return tree_.complement(children.front());
      default: return id;
    }
  }

  [[nodiscard]] Nodes flattened(const Nodes& nodes, Kind kind) const {
    Nodes flat;
    for (const NodeId node : nodes) {
      const std::span<const NodeId> own =
          tree_[node].kind == kind ? tree_.children(node) : std::span(&node, 1);
      flat.insert(flat.end(), own.begin(), own.end());
    }
    return flat;
  }

  /// Written out, a long run is too large for the bit streams, and makes the table's states huge.
  Nodes with_runs_counted(const Nodes& parts) {
    Nodes counted;
    for (auto run = parts.begin(); run != parts.end();) {
      const auto end = std::find_if(run, parts.end(), [&](NodeId part) { return part != *run; });
      const auto length = static_cast<std::uint32_t>(end - run);
      if (length >= long_run) {
        counted.push_back(tree_.repeat(*run, {length, length}));
      } else {
        counted.insert(counted.end(), run, end);
      }
      run = end;
    }
    return counted;
  }

  /// Whether a simplified expression is sure to match the empty word in every place.
  [[nodiscard]] bool is_optional(NodeId id) const {
    const std::span<const NodeId> children = tree_.children(id);
    const auto optional = [this](NodeId child) { return is_optional(child); };
    switch (tree_[id].kind) {
      case Kind::concat: return std::all_of(children.begin(), children.end(), optional);
      case Kind::alternate: return std::any_of(children.begin(), children.end(), optional);
      case Kind::repeat: return tree_[id].bounds.min == 0;
      default: return false;
    }
  }

  NodeId repeat(NodeId body, Bounds bounds) {
    if (bounds == Bounds{1, 1}) return body;
    // The bit streams leave optional rounds as soon as one finds nothing new, but run all others.
    if (is_optional(body)) bounds.min = 0;
    if (tree_[body].kind == Kind::repeat) {
      if (const std::optional<Bounds> both = merged(tree_[body].bounds, bounds)) {
        return tree_.repeat(tree_.children(body).front(), *both);
      }
    }
    return tree_.repeat(body, bounds);
  }

  NodeId alternate(Nodes choices) {
    const auto is_longer = [this](NodeId id) { return tree_[id].kind != Kind::chars; };
    const auto singles = std::stable_partition(choices.begin(), choices.end(), is_longer);
    if (choices.end() - singles > 1) {
      std::vector<unicode::CharRange> ranges;
      std::for_each(singles, choices.end(), [&](NodeId id) {
        ranges.insert(ranges.end(), tree_.set_of(id).ranges().begin(),
                      tree_.set_of(id).ranges().end());
      });
      choices.erase(singles, choices.end());
      choices.push_back(tree_.chars(unicode::CharSet(std::move(ranges))));
    }
    if (choices.size() <= many_choices) return tree_.alternate(choices);

    std::vector<Nodes> rows;
    rows.reserve(choices.size());
    for (const NodeId choice : choices) {
      for (NodeId& part : rows.emplace_back(members(tree_, choice, Kind::concat))) {
        part = representatives_.of(part);
      }
    }
    std::sort(rows.begin(), rows.end());
    return share_beginnings(rows, 0, 0);
  }

  /// A trie of sorted rows that agree up to `column`.
  NodeId share_beginnings(std::span<const Nodes> rows, std::size_t column, std::size_t depth) {
    Nodes choices;
    while (!rows.empty()) {
      const Nodes& first = rows.front();
      const auto goes_alike = [&](const Nodes& row) { return row[column] == first[column]; };
      const std::size_t alike =
          first.size() == column || depth == deepest_sharing
              ? 1
              : std::partition_point(rows.begin(), rows.end(), goes_alike) - rows.begin();
      const Nodes& last = rows[alike - 1];
      const auto fork = std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first;
      Nodes parts(first.begin() + static_cast<std::ptrdiff_t>(column), fork);
      if (first != last) {
        parts.push_back(share_beginnings(rows.first(alike), fork - first.begin(), depth + 1));
      }
      choices.push_back(tree_.concat(parts));
      rows = rows.subspan(alike);
    }
    return tree_.alternate(choices);
  }

  Tree& tree_;
  std::vector<std::optional<NodeId>> results_;
  Representatives representatives_{tree_};
};

enum class End : std::uint8_t { front, back };

bool is_empty_word(const Tree& tree, NodeId id) {
  return tree[id].kind == Kind::concat && tree.children(id).empty();
}

NodeId trim(Tree& tree, NodeId id, End end) {
  const syntax::Node node = tree[id];
  Nodes children = children_of(tree, id);
  if (node.kind == Kind::repeat) {
    if (node.bounds.min == 0) return tree.empty_word();
    if (node.bounds.min == 1) return trim(tree, children.front(), end);
    return tree.repeat(children.front(), {node.bounds.min, node.bounds.min});
  }
  if (node.kind == Kind::alternate) {
    for (NodeId& choice : children) {
      choice = trim(tree, choice, end);
      if (is_empty_word(tree, choice)) return choice;
    }
    return tree.alternate(children);
  }
  if (node.kind != Kind::concat) return id;

  if (end == End::front) std::reverse(children.begin(), children.end());
  while (!children.empty()) {
    children.back() = trim(tree, children.back(), end);
    if (!is_empty_word(tree, children.back())) break;
    children.pop_back();
  }
  if (end == End::front) std::reverse(children.begin(), children.end());
  return tree.concat(children);
}

}  // namespace

NodeId simplify(Tree& tree, NodeId root) { return Simplifier(tree).visit(root); }

NodeId trim_ends(Tree& tree, NodeId root) {
  return trim(tree, trim(tree, root, End::front), End::back);
}

}  // namespace bsgrep::match
