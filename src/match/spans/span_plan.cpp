#include "match/spans/span_plan.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "automata/number_positions.hpp"
#include "automata/too_large.hpp"
#include "match/rewrite.hpp"

namespace bsgrep::match {
namespace {

using syntax::Kind;
using syntax::NodeId;

/// A state of the DFA may hold a position for each copy of a choice, and each byte may make a new
/// state. This is the highest count that one repeat can have in any dialect of grep's.
constexpr double most_copied_choices = 65535;

/// Measured on lists of words: with more alternatives than this, the DFA wins.
constexpr double most_choices_to_backtrack = 24;

/// How often the most copied choice stands in a node with its counts written out.
double copies_of_a_choice(const syntax::Tree& tree, NodeId id) {
  const syntax::Node& node = tree[id];
  double inner = 0;
  for (const NodeId child : tree.children(id)) {
    inner = std::max(inner, copies_of_a_choice(tree, child));
  }
  const bool chooses = node.kind == Kind::alternate ||
                       (node.kind == Kind::repeat && node.bounds.min != node.bounds.max);
  return std::max(inner * (node.kind == Kind::repeat ? node.bounds.copies() : 1),
                  chooses ? 1.0 : 0);
}

/// The alternatives and repeated groups of a node, with its counts written out.
double choices_in(const syntax::Tree& tree, NodeId id) {
  const syntax::Node& node = tree[id];
  double total = node.kind == Kind::alternate ? node.child_count : 0;
  for (const NodeId child : tree.children(id)) total += choices_in(tree, child);
  if (node.kind != Kind::repeat || tree[tree.children(id).front()].kind == Kind::chars) {
    return total;
  }
  return total * node.bounds.copies() + (node.bounds.copies() - 1);
}

bool begins_with_line_start(const syntax::Tree& tree, NodeId id) {
  const std::span<const NodeId> children = tree.children(id);
  const auto begins_so = [&](NodeId child) { return begins_with_line_start(tree, child); };
  switch (tree[id].kind) {
    case Kind::assertion: return tree[id].assertion == syntax::line_start;
    case Kind::concat: return !children.empty() && begins_so(children[0]);
    case Kind::alternate: return std::all_of(children.begin(), children.end(), begins_so);
    case Kind::repeat: return tree[id].bounds.min > 0 && begins_so(children[0]);
    default: return false;
  }
}

}  // namespace

std::shared_ptr<TestPool> test_pool_for(const Settings& settings) {
  return std::make_shared<TestPool>(
      TextFormat{settings.syntax.locale, settings.lines, settings.reach});
}

SpanPlan::SpanPlan(syntax::Lowered lowered, syntax::Dialect dialect, Settings settings,
                   std::shared_ptr<TestPool> tests)
    : dialect_(dialect),
      settings_(std::move(settings)),
      lowered_(std::move(lowered)),
      beginnings_(lowered_, settings_.syntax.locale.encoding(), settings_.lines, settings_.reach),
      tests_(tests ? std::move(tests) : test_pool_for(settings_)),
      misfits_(tests_->run(~first_bytes().bytes)),
      simplified_(lowered_.tree.root()) {
  syntax::Tree& tree = lowered_.tree;
  for (std::uint32_t i = 0; i < tree.size(); ++i) {
    const Kind kind = tree[NodeId{i}].kind;
    has_set_operators_ |= kind == Kind::intersect || kind == Kind::complement;
  }
  if (copies_of_a_choice(tree, tree.root()) > most_copied_choices) {
    throw automata::TooLarge(
        "the pattern is too large to show its matches: nested counts may copy a choice at most "
        "65535 times");
  }
  if (settings_.optimisations.has(Optimisation::rewrite)) {
    simplified_ = simplify(tree, simplified_);
    starts_with_line_ = begins_with_line_start(tree, simplified_);
  }
  if (settings_.optimisations.has(Optimisation::bit_streams) && settings_.reach == Reach::line &&
      !starts_with_line_) {
    starts_ = compile_streams(tree, simplified_, settings_.syntax.locale, settings_.lines);
  }
}

bool SpanPlan::has_automaton() const {
  return lowered_.fidelity == syntax::Fidelity::exact && settings_.reach == Reach::line;
}

const BareAutomaton& SpanPlan::automaton() const {
  return automaton_.get([this] {
    const unicode::Locale& locale = settings_.syntax.locale;
    automata::Alphabet alphabet(lowered_.tree, locale.universe(), locale);
    automata::Positions positions =
        automata::number_positions(lowered_.tree, {&simplified_, 1}, alphabet);
    return BareAutomaton{std::move(alphabet), std::move(positions)};
  });
}

const Program& SpanPlan::program() const {
  return program_.get([this] {
    return compile_program(lowered_, beginnings_, *tests_,
                           dialect_ == syntax::Dialect::ripgrep ? EmptyRounds::are_dropped
                                                                : EmptyRounds::end_the_loop);
  });
}

bool SpanPlan::suits_backtracking() const {
  return has_program() && settings_.optimisations.has(Optimisation::backtrack) &&
         (preference() == syntax::Preference::first || !has_automaton() ||
          choices_in(lowered_.tree, lowered_.tree.root()) <= most_choices_to_backtrack);
}

}  // namespace bsgrep::match
