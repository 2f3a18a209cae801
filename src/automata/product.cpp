#include "automata/product.hpp"

#include <algorithm>
#include <array>

#include "automata/minimise.hpp"

namespace bsgrep::automata {
namespace {

Tag both(Tag first, Tag second) { return std::max(first, second); }

class PairStepper final : public Stepper {
 public:
  PairStepper(const Dfa& first, const Dfa& second, Connective connective)
      : first_(first), second_(second), connective_(connective) {}

  [[nodiscard]] std::size_t symbol_count() const override { return first_.symbol_count; }

  Key start(Side before) override { return pair(first_.starts[before], second_.starts[before]); }

  Key step(Key from, Symbol symbol) override {
    return pair(first_.next(StateId{from[0]}, symbol), second_.next(StateId{from[1]}, symbol));
  }

  Tag verdict(Key state, Side after) override {
    return connective_(first_.verdict(StateId{state[0]}, after),
                       second_.verdict(StateId{state[1]}, after));
  }

 private:
  Key pair(StateId in_first, StateId in_second) {
    key_ = {static_cast<std::uint32_t>(in_first), static_cast<std::uint32_t>(in_second)};
    return key_;
  }

  const Dfa& first_;
  const Dfa& second_;
  Connective connective_;
  std::array<std::uint32_t, 2> key_{};
};

}  // namespace

Dfa product(const Dfa& first, const Dfa& second, Connective connective, Allowance& allowance) {
  PairStepper pairs(first, second, connective);
  return allowance.determinise(pairs, Surroundings::any);
}

Dfa complement(Dfa dfa) {
  for (BySide<Tag>& verdicts : dfa.verdicts) {
    for (Tag& tag : verdicts.values) tag = tag == Tag::none ? Tag::first : Tag::none;
  }
  return dfa;
}

Dfa apply_set_operators(const syntax::Tree& tree, syntax::NodeId id,
                        const std::function<Dfa(syntax::NodeId)>& construct, Allowance& allowance) {
  const auto operand = [&](std::size_t i) {
    return apply_set_operators(tree, tree.children(id)[i], construct, allowance);
  };
  if (tree[id].kind == syntax::Kind::complement) return complement(operand(0));
  if (tree[id].kind != syntax::Kind::intersect) return minimise(construct(id));
  Dfa common = operand(0);
  for (std::size_t i = 1; i < tree[id].child_count; ++i) {
    common = minimise(product(common, operand(i), both, allowance));
  }
  return common;
}

}  // namespace bsgrep::automata
