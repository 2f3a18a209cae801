#include "match/backtrack/program.hpp"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>
#include <utility>

namespace bsgrep::match {
namespace {

namespace ast = syntax::ast;
using syntax::Bounds;
using syntax::Kind;
using syntax::NodeId;

/// About 100 MB.
constexpr std::size_t most_instructions = 1'000'000;

/// The most characters that a look-behind takes; the parser has made sure of a bound.
std::uint32_t longest_match(const syntax::Tree& tree, NodeId id) {
  std::uint64_t length = tree[id].kind == Kind::chars ? 1 : 0;
  for (const NodeId child : tree.children(id)) {
    const std::uint64_t own = longest_match(tree, child);
    length = tree[id].kind == Kind::concat ? length + own : std::max(length, own);
  }
  if (tree[id].kind == Kind::repeat) length *= tree[id].bounds.max;
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(length, Bounds::unlimited));
}

bool has_empty_loop(const syntax::Tree& tree, const Beginnings& beginnings) {
  // The nodes after the root belong to other expressions.
  for (std::uint32_t i = 0; i <= static_cast<std::uint32_t>(tree.root()); ++i) {
    const NodeId id{i};
    if (tree[id].kind == Kind::repeat && tree[id].bounds.max == Bounds::unlimited &&
        beginnings.may_be_empty(tree.children(id).front())) {
      return true;
    }
  }
  return false;
}

/// Each function emits a node, given the first bytes of all that follows it.
class ProgramCompiler {
 public:
  ProgramCompiler(const syntax::Lowered& lowered, const Beginnings& beginnings, TestPool& tests,
                  Program& program)
      : lowered_(lowered),
        tree_(lowered.tree),
        beginnings_(beginnings),
        tests_(tests),
        program_(program) {}

  void compile() {
    emit(tree_.root(), {});
    add({Operation::accept});
  }

 private:
  using Operation = Instruction::Operation;

  void emit(NodeId id, const FirstBytes& follow) {
    if (const auto note = lowered_.notes.find(id); note != lowered_.notes.end()) {
      return std::visit([&](const auto& what) { emit_noted(what, id, follow); }, note->second);
    }
    switch (tree_[id].kind) {
      case Kind::chars: add({.operation = Operation::one, .set = set_test(id)}); return;
      case Kind::assertion: return emit_noted(ast::Anchor{tree_[id].assertion}, id, follow);
      case Kind::concat: return emit_sequence(tree_.children(id), follow);
      case Kind::alternate: return emit_choice(tree_.children(id), follow);
      default: return emit_noted(ast::Repeat{tree_[id].bounds}, id, follow);
    }
  }

  void emit_sequence(std::span<const NodeId> parts, const FirstBytes& follow) {
    std::vector<FirstBytes> follows(parts.size(), follow);
    for (std::size_t i = parts.size(); i-- > 1;) follows[i - 1] = before(parts[i], follows[i]);
    for (std::size_t i = 0; i < parts.size();) {
      std::string text;
      while (i < parts.size() && append_literal(parts[i], text)) ++i;
      if (text.empty()) {
        emit(parts[i], follows[i]);
        ++i;
      } else {
        add({.operation = Operation::text, .text = tests_.text(std::move(text))});
      }
    }
  }

  /// Appends the character of a node that takes just one, if its bytes are all there is to test.
  bool append_literal(NodeId id, std::string& text) const {
    if (tree_[id].kind != Kind::chars || tree_.set_of(id).size() != 1) return false;
    const unicode::Char c = tree_.set_of(id).ranges().front().first;
    const auto terminator = static_cast<std::uint8_t>(program_.format.lines.terminator);
    if (c == '\r' || c == terminator || unicode::is_stray_byte(c)) return false;
    unicode::append_encoded(text, c, program_.format.locale.encoding());
    return true;
  }

  void emit_choice(std::span<const NodeId> choices, const FirstBytes& follow) {
    if (choices.empty()) {
      add({Operation::fail});
      return;
    }
    std::vector<Label> jumps;
    emit_halves(choices, follow, jumps);
    for (const Label jump : jumps) at(jump).target = here();
  }

  /// The guards of a balanced tree of splits pass over many choices at once. Adds the jumps that
  /// are to lead past the last choice.
  void emit_halves(std::span<const NodeId> choices, const FirstBytes& follow,
                   std::vector<Label>& jumps) {
    if (choices.size() == 1) return emit(choices.front(), follow);
    const std::span<const NodeId> earlier = choices.first(choices.size() / 2);
    const std::span<const NodeId> later = choices.subspan(earlier.size());
    const Label split = add_split(before_any(earlier, follow), before_any(later, follow));
    at(split).target = here();
    emit_halves(earlier, follow, jumps);
    jumps.push_back(add({Operation::jump}));
    at(split).fallback = here();
    emit_halves(later, follow, jumps);
  }

  void emit_noted(ast::Repeat repeat, NodeId id, const FirstBytes& follow) {
    const NodeId body = tree_.children(id).front();
    if (tree_[body].kind == Kind::chars) return emit_run(body, repeat, follow);
    const Bounds bounds = repeat.bounds;
    const FirstBytes more_or_out = follow.or_else(before(body, follow));
    std::vector<Label> splits;
    for (std::uint32_t copy = 1; copy <= bounds.copies(); ++copy) {
      const bool is_last = copy == bounds.copies();
      const bool loops = is_last && bounds.max == Bounds::unlimited;
      const FirstBytes after = copy < bounds.min   ? before(body, more_or_out)
                               : is_last && !loops ? follow
                                                   : more_or_out;
      if (copy > bounds.min) {
        splits.push_back(add_split(before(body, after), follow));
        at(splits.back()).target = here();
      }
      if (loops) {
        splits.push_back(emit_loop(body, after, follow));
      } else {
        emit(body, after);
      }
    }
    // The choice before a star's first round is the same state as that after any other.
    if (bounds.min == 0 && bounds.max == Bounds::unlimited && !beginnings_.may_be_empty(body)) {
      at(splits.back()).visit_bit = at(splits.front()).visit_bit;
    }
    for (const Label split : splits) {
      at(split).fallback = here();
      if (repeat.greed == ast::Greed::greedy) continue;
      std::swap(at(split).target, at(split).fallback);
      std::swap(at(split).guard, at(split).fallback_guard);
    }
  }

  /// The body once or more. Gives the split at its end.
  Label emit_loop(NodeId body, const FirstBytes& after, const FirstBytes& follow) {
    const bool counts_rounds = beginnings_.may_be_empty(body) && !program_.needs_visits;
    const Label start = here();
    if (counts_rounds) add({Operation::begin_round});
    open_rounds_ += counts_rounds ? 1 : 0;
    emit(body, after);
    open_rounds_ -= counts_rounds ? 1 : 0;
    const Label end = counts_rounds ? add({Operation::end_round}) : Label{};
    const Label split = add_split(before(body, after), follow);
    at(split).target = start;
    if (counts_rounds) at(end).target = here();
    return split;
  }

  void emit_run(NodeId leaf, ast::Repeat repeat, const FirstBytes& follow) {
    Instruction run{.operation = Operation::run,
                    .visit_bit = new_visit_bits(),
                    .bounds = repeat.bounds,
                    .guard = guard_for(follow),
                    .set = set_test(leaf)};
    const bool may_pay_to_give_back =
        run.guard.finishes == Certainty::maybe || (beginnings_.of(leaf).bytes & follow.bytes).any();
    if (repeat.greed == ast::Greed::lazy) {
      run.operation = Operation::lazy_run;
      run.skipped = tests_.run(run.set->plain_bytes() & ~follow.bytes);
    } else if (repeat.bounds.min == repeat.bounds.max || !may_pay_to_give_back) {
      run.operation = Operation::possessive_run;
    }
    add(run);
  }

  void emit_noted(ast::Group group, NodeId id, const FirstBytes& follow) {
    const auto number = static_cast<std::uint32_t>(group.id);
    program_.group_count = std::max<std::size_t>(program_.group_count, number);
    if (number > 0) {
      add({Operation::open_group, number});
    } else if (patterns_++ > 0) {
      add({Operation::begin_pattern, patterns_ - 1});
    }
    emit(tree_.children(id).front(), follow);
    if (number > 0) add({Operation::close_group, number});
  }

  void emit_noted(const ast::Anchor& anchor, NodeId /*id*/, const FirstBytes& /*follow*/) {
    add({.operation = Operation::anchor, .anchor = tests_.anchor(anchor)});
  }

  void emit_noted(ast::BackReference reference, NodeId /*id*/, const FirstBytes& /*follow*/) {
    const auto number = static_cast<std::uint32_t>(reference.group);
    program_.group_count = std::max<std::size_t>(program_.group_count, number);
    program_.is_linear = false;
    if (std::count(program_.referenced.begin(), program_.referenced.end(), number) == 0) {
      program_.referenced.push_back(number);
    }
    const bool folds = reference.folding != syntax::Folding::none;
    add({folds ? Operation::caseless_back_reference : Operation::back_reference, number});
  }

  void emit_noted(ast::LookAround look, NodeId id, const FirstBytes& /*follow*/) {
    if (look.direction == ast::LookAround::Direction::ahead) {
      return emit_with_body({look.negated ? Operation::negative_look_ahead : Operation::look_ahead},
                            id);
    }
    emit_with_body(
        {.operation = look.negated ? Operation::negative_look_behind : Operation::look_behind,
         .bounds = {0, longest_match(tree_, tree_.children(id).front())}},
        id);
  }

  void emit_noted(ast::Atomic /*atomic*/, NodeId id, const FirstBytes& /*follow*/) {
    emit_with_body({Operation::atomic}, id);
  }

  /// Of the other constructs, only \K leaves a note.
  template <class Keep>
  void emit_noted(const Keep& /*keep*/, NodeId /*id*/, const FirstBytes& /*follow*/) {
    add({Operation::keep});
  }

  void emit_with_body(const Instruction& instruction, NodeId id) {
    program_.is_linear = false;
    const Label head = add(instruction);
    emit(tree_.children(id).front(), {});
    add({Operation::accept});
    at(head).target = here();
  }

  [[nodiscard]] FirstBytes before(NodeId id, const FirstBytes& follow) const {
    return beginnings_.of(id).then(follow);
  }

  [[nodiscard]] FirstBytes before_any(std::span<const NodeId> choices,
                                      const FirstBytes& follow) const {
    FirstBytes any{.passes = Certainty::never};
    for (const NodeId choice : choices) any = any.or_else(before(choice, follow));
    return any;
  }

  Label add_split(const FirstBytes& preferred, const FirstBytes& other) {
    ++program_.split_count;
    return add({.operation = Operation::split,
                .visit_bit = new_visit_bits(),
                .guard = guard_for(preferred),
                .fallback_guard = guard_for(other)});
  }

  /// One for each number of the rounds around it that have taken nothing yet.
  std::uint32_t new_visit_bits() {
    return static_cast<std::uint32_t>(
        std::exchange(program_.visit_bits, program_.visit_bits + open_rounds_ + 1));
  }

  /// Where a way can be dropped for having been there before, none is sure to finish.
  Guard guard_for(const FirstBytes& first) {
    return {tests_.run(~first.bytes),
            program_.needs_visits ? std::min(first.passes, Certainty::maybe) : first.passes};
  }

  const SetTest* set_test(NodeId leaf) {
    const SetTest*& known = set_tests_[leaf];
    if (known == nullptr) known = tests_.set(tree_.set_of(leaf));
    return known;
  }

  Label add(const Instruction& instruction) {
    if (program_.instructions.size() == most_instructions) {
      throw std::runtime_error(
          "the pattern is too large to give its groups, back-references or first match: with its "
          "repeats written out, the limit is " +
          std::to_string(most_instructions) + " operators");
    }
    const Label label = here();
    program_.instructions.push_back(instruction);
    return label;
  }

  [[nodiscard]] Label here() const { return static_cast<Label>(program_.instructions.size()); }
  Instruction& at(Label label) { return program_.instructions[static_cast<std::size_t>(label)]; }

  const syntax::Lowered& lowered_;
  const syntax::Tree& tree_;
  const Beginnings& beginnings_;
  TestPool& tests_;
  Program& program_;
  std::uint32_t patterns_ = 0;
  std::size_t open_rounds_ = 0;
  std::unordered_map<NodeId, const SetTest*> set_tests_;
};

}  // namespace

Program compile_program(const syntax::Lowered& lowered, const Beginnings& beginnings,
                        TestPool& tests, EmptyRounds empty_rounds) {
  Program program{tests.format()};
  program.needs_visits =
      empty_rounds == EmptyRounds::are_dropped && has_empty_loop(lowered.tree, beginnings);
  ProgramCompiler(lowered, beginnings, tests, program).compile();
  program.instructions.shrink_to_fit();
  return program;
}

}  // namespace bsgrep::match
