#include "match/rules/sketch.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace bsgrep::match {
namespace {

using syntax::Bounds;
using syntax::Kind;
using syntax::NodeId;
using syntax::Side;
using Instruction = Sketch::Instruction;

/// A larger expression is mostly a long choice, which a table walks far quicker.
constexpr std::size_t most_nodes_sketched = 1000;

class Sketcher {
  using Operation = Instruction::Operation;

 public:
  Sketcher(const syntax::Tree& tree, SetPool& pool) : tree_(tree), pool_(pool) {}

  std::optional<std::vector<Instruction>> run(NodeId root) && {
    append(root);
    if (unfit_) return std::nullopt;
    add({.operation = Operation::accept});
    code_.shrink_to_fit();
    return std::move(code_);
  }

 private:
  void append(NodeId id) {
    unfit_ = unfit_ || ++visits_ > most_nodes_sketched;
    if (unfit_) return;
    const syntax::Node& node = tree_[id];
    const std::span<const NodeId> children = tree_.children(id);
    switch (node.kind) {
      case Kind::chars: return take(tree_.set_of(id), {1, 1});
      case Kind::assertion:
        add({.operation = Operation::check, .assertion = node.assertion});
        break;
      case Kind::concat:
        for (const NodeId part : children) append(part);
        break;
      case Kind::alternate: return append_choices(children);
      case Kind::repeat: return append_repeat(children.front(), node.bounds);
      case Kind::intersect:
      case Kind::complement: unfit_ = true;
    }
  }

  void append_choices(std::span<const NodeId> choices) {
    if (choices.empty()) return take({}, {1, 1});
    std::vector<std::size_t> exits;
    for (; choices.size() > 1 && !unfit_; choices = choices.subspan(1)) {
      const std::size_t fork = add({.operation = Operation::fork});
      append(choices.front());
      exits.push_back(add({.operation = Operation::jump}));
      aim_here(fork);
    }
    append(choices.front());
    for (const std::size_t exit : exits) aim_here(exit);
  }

  void append_repeat(NodeId body, Bounds bounds) {
    if (tree_[body].kind == Kind::chars) return take(tree_.set_of(body), bounds);
    for (std::uint32_t i = 0; i < bounds.min && !unfit_; ++i) append(body);
    std::vector<std::size_t> exits;
    for (std::uint32_t i = bounds.min; i < bounds.max && !unfit_; ++i) {
      exits.push_back(add({.operation = Operation::fork}));
      append(body);
      if (bounds.max == Bounds::unlimited) {
        add({.operation = Operation::jump, .target = static_cast<std::uint16_t>(exits.back())});
        break;
      }
    }
    for (const std::size_t exit : exits) aim_here(exit);
  }

  void take(const unicode::CharSet& set, Bounds bounds) {
    add({.operation = Operation::take, .bounds = bounds, .set = pool_.intern(set)});
  }

  std::size_t add(const Instruction& instruction) {
    code_.push_back(instruction);
    return code_.size() - 1;
  }

  void aim_here(std::size_t from) { code_[from].target = static_cast<std::uint16_t>(code_.size()); }

  const syntax::Tree& tree_;
  SetPool& pool_;
  std::vector<Instruction> code_;
  std::size_t visits_ = 0;
  bool unfit_ = false;
};

bool holds_only_at_line_start(syntax::Assertion assertion) {
  return std::none_of(syntax::all_sides.begin(), syntax::all_sides.end(), [&](Side after) {
    return assertion.holds(Side::word, after) || assertion.holds(Side::other, after);
  });
}

/// A jump back leads only to a fork that has been passed, so one pass in order reaches all.
simd::ByteSet first_bytes_of(std::span<const Instruction> code) {
  using Operation = Instruction::Operation;
  simd::ByteSet bytes;
  std::vector<bool> is_reached(code.size() + 1);
  is_reached[0] = true;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (!is_reached[i]) continue;
    const Instruction& step = code[i];
    bool goes_on = step.operation == Operation::fork;
    switch (step.operation) {
      case Operation::take:
        bytes |= step.set->low;
        if (step.set->has_beyond_ascii) bytes |= simd::byte_range(0x80, 0xFF);
        goes_on = step.bounds.min == 0;
        break;
      case Operation::check: goes_on = !holds_only_at_line_start(step.assertion); break;
      case Operation::fork:
      case Operation::jump: is_reached[step.target] = true; break;
      case Operation::accept: return bytes.set();
    }
    if (goes_on) is_reached[i + 1] = true;
  }
  return bytes;
}

}  // namespace

const SetPool::Set* SetPool::intern(const unicode::CharSet& members) {
  const auto [entry, is_new] = sets_.try_emplace(members);
  Set& set = entry->second;
  if (is_new) {
    set.all = &entry->first;
    set.has_beyond_ascii = !members.empty() && members.ranges().back().last >= 0x80;
    for (unicode::Char c = 0; c < set.low.size(); ++c) set.low[c] = members.contains(c);
  }
  return &set;
}

std::optional<Sketch> make_sketch(const syntax::Tree& tree, NodeId root,
                                  const unicode::Locale& locale, SetPool& pool) {
  std::optional<std::vector<Instruction>> code = Sketcher(tree, pool).run(root);
  if (!code) return std::nullopt;
  const simd::ByteSet first_bytes = first_bytes_of(*code);
  return Sketch{std::move(*code), locale, first_bytes};
}

}  // namespace bsgrep::match
