#include "automata/text/numbered_expression.hpp"

#include <array>
#include <cstdint>
#include <map>
#include <string_view>
#include <utility>

#include "automata/number_positions.hpp"

namespace bsgrep::automata {
namespace {

using syntax::Bounds;
using syntax::Kind;
using syntax::NodeId;

/// How tightly an expression holds together, from the loosest.
enum class Binding : std::uint8_t { alternation, sequence, atom };

std::string subscript(std::size_t number) {
  constexpr std::array<std::string_view, 10> digits{"₀", "₁", "₂", "₃", "₄",
                                                    "₅", "₆", "₇", "₈", "₉"};
  std::string text;
  for (const char digit : std::to_string(number)) text += digits[digit - '0'];
  return text;
}

/// Stands for `count` positions that come after `earlier` others.
std::string automaton(std::size_t earlier, std::size_t count) {
  std::string text = "{automaton";
  if (count > 0) text += subscript(earlier + 1);
  if (count > 1) text += "₋" + subscript(earlier + count);
  return text + '}';
}

/// Meets the leaves in the order that number_positions does.
class Printer {
 public:
  Printer(const syntax::Tree& tree, const Alphabet& alphabet, std::span<const std::string> labels)
      : tree_(tree), alphabet_(alphabet), labels_(labels) {}

  std::string print() && {
    visit(tree_.root(), Binding::sequence);
    return std::move(text_);
  }

 private:
  void visit(NodeId id, Binding needed) {
    const bool grouped = binding_of(id) < needed;
    if (grouped) text_ += '(';
    const std::span<const NodeId> children = tree_.children(id);
    switch (tree_[id].kind) {
      case Kind::chars:
      case Kind::assertion: leaf(); break;
      case Kind::concat: join(children, "", "()"); break;
      case Kind::alternate: join(children, "|", "∅"); break;
      case Kind::repeat: repeat(children.front(), tree_[id].bounds); break;
      case Kind::intersect:
      case Kind::complement: set_operator(id); break;
    }
    if (grouped) text_ += ')';
  }

  [[nodiscard]] Binding binding_of(NodeId id) const {
    if (tree_[id].child_count == 0) return Binding::atom;
    if (tree_[id].kind == Kind::alternate) return Binding::alternation;
    const bool is_row = tree_[id].kind == Kind::concat || tree_[id].kind == Kind::repeat;
    return is_row ? Binding::sequence : Binding::atom;
  }

  void leaf() {
    const std::string& label = labels_[numbered_++];
    const bool is_compound =
        label.find("&~") != std::string::npos || label.find('|') != std::string::npos;
    text_ += (is_compound ? '(' + label + ')' : label) + subscript(numbered_);
  }

  void join(std::span<const NodeId> parts, const char* separator, const char* if_none) {
    if (parts.empty()) text_ += if_none;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (i > 0) text_ += separator;
      visit(parts[i], Binding::sequence);
    }
  }

  void repeat(NodeId body, Bounds bounds) {
    if (bounds.max == 0) text_ += "()";
    if (bounds.max == Bounds::unlimited) {
      for (std::uint32_t i = 1; i < bounds.min; ++i) visit(body, Binding::sequence);
      visit(body, Binding::atom);
      text_ += bounds.min == 0 ? '*' : '+';
      return;
    }
    for (std::uint32_t i = 0; i < bounds.min; ++i) visit(body, Binding::sequence);
    if (bounds.min == bounds.max) return;
    for (std::uint32_t i = bounds.min + 1; i < bounds.max; ++i) {
      text_ += '(';
      visit(body, Binding::sequence);
    }
    visit(body, Binding::atom);
    text_ += '?';
    for (std::uint32_t i = bounds.min + 1; i < bounds.max; ++i) text_ += ")?";
  }

  void set_operator(NodeId id) {
    const auto [count, is_new] = counts_.try_emplace(id);
    if (is_new) count->second = number_positions(tree_, {&id, 1}, alphabet_).position_count() - 1;
    text_ += automaton(numbered_, count->second);
    numbered_ += count->second;
  }

  const syntax::Tree& tree_;
  const Alphabet& alphabet_;
  std::span<const std::string> labels_;
  std::map<NodeId, std::size_t> counts_;
  std::size_t numbered_ = 0;
  std::string text_;
};

}  // namespace

std::string numbered_expression(const Language& language, const Alphabet& alphabet,
                                std::span<const std::string> labels) {
  const auto* tree = std::get_if<syntax::Tree>(&language);
  const std::string body =
      tree != nullptr ? Printer(*tree, alphabet, labels).print() : automaton(0, labels.size() - 1);
  return body + labels.back() + subscript(labels.size());
}

}  // namespace bsgrep::automata
