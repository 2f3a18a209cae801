#include "syntax/lower/lower.hpp"

#include <map>
#include <optional>
#include <utility>

#include "syntax/atoms.hpp"
#include "syntax/lower/leaves.hpp"

namespace bsgrep::syntax {
namespace {

/// A back-reference is widened to a copy of its group up to this size, and past it to anything.
constexpr std::size_t largest_copied_group = 32;

constexpr Assertion everywhere = Assertion::where([](Side, Side) { return true; });

/// Whether `node` has at most `budget` leaves with its repeats written out.
bool fits(const ast::Node& node, std::size_t& budget) {
  if (budget == 0) return false;
  --budget;
  const auto* const repeat = node.as<ast::Repeat>();
  const bool is_run = node.children.size() == 1 && node.children[0].children.empty();
  const std::uint32_t copies = repeat == nullptr || is_run ? 1 : repeat->bounds.copies();
  for (std::uint32_t copy = 0; copy < copies; ++copy) {
    for (const ast::Node& child : node.children) {
      if (!fits(child, budget)) return false;
    }
  }
  return true;
}

/// The characters that every match of some nodes in a row spells out.
std::size_t sure_text(std::span<const ast::Node> nodes) {
  std::size_t total = 0;
  for (const ast::Node& node : nodes) {
    if (const auto* const text = node.as<ast::Text>()) total += text->characters.size();
    if (node.as<ast::Sequence>() || node.as<ast::Group>()) total += sure_text(node.children);
  }
  return total;
}

bool looks(const ast::Node& node, ast::LookAround::Direction direction) {
  const auto* const look = node.as<ast::LookAround>();
  return look != nullptr && look->direction == direction && !look->negated;
}

class Lowering {
 public:
  Lowering(const Reading& reading, const unicode::Locale& locale, Purpose purpose, Lowered& lowered)
      : reading_(reading),
        locale_(reading.pattern_locale(locale)),
        purpose_(purpose),
        lowered_(lowered),
        tree_(lowered.tree),
        leaves_(reading, locale, tree_) {}

  NodeId pattern(const Ast& pattern) {
    dialect_ = pattern.dialect;
    groups_.clear();
    if (pattern.has<ast::BackReference>()) collect_groups(pattern.root);
    const bool is_free = purpose_ == Purpose::lines && reading_.frame.extent == Extent::anywhere;
    return once(visit(pattern.root, {is_free, is_free}), ast::Group{GroupId{0}});
  }

  NodeId within_extent(NodeId inner) {
    if (reading_.frame.extent == Extent::anywhere) return inner;
    ast::Anchor anchor = reading_.start_of_extent();
    const NodeId start = lower(anchor, {});
    anchor.assertion = anchor.assertion.mirrored();
    return tree_.concat({start, inner, lower(anchor, {})});
  }

 private:
  /// The ends of a node that are also ends of the whole. There, to choose lines, it may take in
  /// text that the pattern only looks at.
  struct Ends {
    bool front = false;
    bool back = false;
  };

  void collect_groups(const ast::Node& node) {
    if (const auto* const group = node.as<ast::Group>()) groups_[group->id] = &node;
    for (const ast::Node& child : node.children) collect_groups(child);
  }

  NodeId visit(const ast::Node& node, Ends ends) {
    return std::visit([&](const auto& what) { return lower(what, node, ends); }, node.what);
  }

  std::vector<NodeId> visit_children(const ast::Node& node, Ends ends) {
    std::vector<NodeId> children;
    children.reserve(node.children.size());
    for (const ast::Node& child : node.children) children.push_back(visit(child, ends));
    return children;
  }

  NodeId lower(const ast::Text& text, const ast::Node& node, Ends /*ends*/) {
    if (!copy_ || copy_->folding == Folding::none) return leaves_.text(text, node.place, dialect_);
    return leaves_.text({text.characters, copy_->folding, text.accents}, node.place, dialect_);
  }

  NodeId lower(const ast::Set& set, const ast::Node& node, Ends /*ends*/) {
    const NodeId as_written = leaves_.set(set, node.place, dialect_);
    if (!copy_ || copy_->folding == Folding::none) return as_written;
    const unicode::CharSet members = members_of(set.members, set.folding, locale_);
    return tree_.alternate({as_written, tree_.chars(in_case(members, copy_->folding, locale_))});
  }

  NodeId lower(ast::Sequence /*sequence*/, const ast::Node& node, Ends ends) {
    std::vector<NodeId> parts;
    for (std::span rest(node.children); !rest.empty(); rest = rest.subspan(1)) {
      // Of A(?=B)C, a line holds both AB and AC. Take the one that says more.
      const bool stops = ends.back && looks(rest[0], ast::LookAround::Direction::ahead) &&
                         sure_text(rest[0].children) > sure_text(rest.subspan(1));
      parts.push_back(
          visit(rest[0], {ends.front && parts.empty(), ends.back && (stops || rest.size() == 1)}));
      if (stops && rest.size() > 1) return widened(tree_.concat(parts));
    }
    return tree_.concat(parts);
  }

  NodeId lower(ast::Choice /*choice*/, const ast::Node& node, Ends ends) {
    return tree_.alternate(visit_children(node, ends));
  }

  NodeId lower(ast::Intersection /*intersection*/, const ast::Node& node, Ends /*ends*/) {
    return tree_.intersect(visit_children(node, {}));
  }

  NodeId lower(ast::Complement /*complement*/, const ast::Node& node, Ends /*ends*/) {
    return tree_.complement(visit(node.children[0], {}));
  }

  NodeId lower(ast::Repeat repeat, const ast::Node& node, Ends /*ends*/) {
    if (repeat.bounds.max == 0) return tree_.empty_word();
    const NodeId loop = tree_.repeat(visit(node.children[0], {}), repeat.bounds);
    return repeat.greed == ast::Greed::lazy ? noted(loop, repeat) : loop;
  }

  NodeId lower(ast::Group group, const ast::Node& node, Ends ends) {
    return once(visit(node.children[0], ends), group);
  }

  NodeId lower(ast::Atomic atomic, const ast::Node& node, Ends /*ends*/) {
    return widened(once(visit(node.children[0], {}), atomic));
  }

  NodeId lower(ast::Keep keep, const ast::Node& /*node*/, Ends /*ends*/) {
    return purpose_ == Purpose::lines ? tree_.empty_word()
                                      : widened(once(tree_.empty_word(), keep));
  }

  NodeId lower(ast::Opaque opaque, const ast::Node& /*node*/, Ends /*ends*/) {
    return widened(noted(tree_.repeat(leaves_.any(), opaque.length), opaque));
  }

  NodeId lower(ast::BackReference reference, const ast::Node& /*node*/, Ends /*ends*/) {
    const auto group = groups_.find(reference.group);
    std::size_t budget = largest_copied_group;
    if (copy_ || group == groups_.end() || !fits(*group->second, budget)) {
      return widened(once(tree_.repeat(leaves_.any(), {}), reference));
    }
    copy_ = reference;
    const NodeId copy = visit(*group->second, {});
    copy_.reset();
    return widened(once(copy, reference));
  }

  NodeId lower(ast::LookAround look, const ast::Node& node, Ends ends) {
    const bool is_ahead = look.direction == ast::LookAround::Direction::ahead;
    if (copy_) return tree_.empty_word();
    if (purpose_ == Purpose::spans) {
      return widened(noted(tree_.repeat(visit(node.children[0], {}), {0, 0}), look));
    }
    if (!(is_ahead ? ends.back : ends.front)) return widened(tree_.empty_word());
    if (!look.negated) return visit(node.children[0], {!is_ahead, is_ahead});
    const NodeId unwanted = visit(node.children[0], {});
    if (tree_[unwanted].kind != Kind::chars) return widened(tree_.empty_word());
    if (lowered_.fidelity == Fidelity::superset) return tree_.empty_word();
    return tree_.alternate(
        {tree_.assertion(is_ahead ? line_end : line_start), leaves_.any_but(unwanted)});
  }

  NodeId lower(const ast::Anchor& anchor, const ast::Node& /*node*/, Ends ends) {
    return copy_ ? tree_.empty_word() : lower(anchor, ends);
  }

  NodeId lower(const ast::Anchor& anchor, Ends ends) {
    if (reading_.can_express(anchor)) return tree_.assertion(anchor.assertion);
    const bool is_outermost = (anchor.assertion == line_start && ends.front) ||
                              (anchor.assertion == line_end && ends.back);
    if (is_outermost && anchor.edge == Edge::crlf && reading_.frame.terminator == '\n' &&
        reading_.frame.final_cr == FinalCr::line_ending) {
      return tree_.alternate(
          {tree_.assertion(anchor.assertion), tree_.chars(unicode::CharSet('\r'))});
    }
    const bool is_at_line_edge = anchor.edge == Edge::text && !anchor.assertion.concerns_words();
    return widened(noted(tree_.assertion(is_at_line_edge ? anchor.assertion : everywhere), anchor));
  }

  NodeId once(NodeId child, const ast::Construct& note) {
    return purpose_ == Purpose::spans && !copy_ ? noted(tree_.repeat(child, {1, 1}), note) : child;
  }

  NodeId noted(NodeId node, const ast::Construct& note) {
    if (purpose_ == Purpose::spans) lowered_.notes.emplace(node, note);
    return node;
  }

  NodeId widened(NodeId node) {
    lowered_.fidelity = Fidelity::superset;
    return node;
  }

  const Reading& reading_;
  unicode::Locale locale_;
  Purpose purpose_;
  Lowered& lowered_;
  Tree& tree_;
  Leaves leaves_;
  Dialect dialect_ = Dialect::extended;
  std::map<GroupId, const ast::Node*> groups_;
  /// The back-reference for which its group is being copied. What that looked at does not hold at
  /// the new place.
  std::optional<ast::BackReference> copy_;
};

}  // namespace

Lowered lower(std::span<const Ast> patterns, const Reading& reading, const unicode::Locale& locale,
              Purpose purpose) {
  Lowered lowered;
  Lowering lowering(reading, locale, purpose, lowered);
  std::vector<NodeId> choices;
  choices.reserve(patterns.size());
  for (const Ast& pattern : patterns) choices.push_back(lowering.pattern(pattern));
  lowered.tree.set_root(lowering.within_extent(lowered.tree.alternate(choices)));
  return lowered;
}

NodeId lower(const Ast& pattern, const unicode::Locale& locale, Tree& tree) {
  const Reading reading;
  Lowered lowered{.tree = std::move(tree)};
  const NodeId root = Lowering(reading, locale, Purpose::lines, lowered).pattern(pattern);
  tree = std::move(lowered.tree);
  return root;
}

}  // namespace bsgrep::syntax
