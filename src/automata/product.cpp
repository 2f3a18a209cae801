#include "automata/product.hpp"

#include <array>

#include "automata/determinise.hpp"

namespace bsgrep::automata {
namespace {

Tag tag_if(bool accepted) { return accepted ? Tag::first : Tag::none; }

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
    return tag_if(connective_(first_.verdict(StateId{state[0]}, after) != Tag::none,
                              second_.verdict(StateId{state[1]}, after) != Tag::none));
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

Dfa product(const Dfa& first, const Dfa& second, Connective connective) {
  PairStepper pairs(first, second, connective);
  return determinise_whole(pairs, Surroundings::any);
}

Dfa complement(Dfa dfa) {
  for (BySide<Tag>& verdicts : dfa.verdicts) {
    for (Tag& tag : verdicts.values) tag = tag_if(tag == Tag::none);
  }
  return dfa;
}

}  // namespace bsgrep::automata
