#include "match/backtrack/first_bytes.hpp"

#include "match/byte_view.hpp"

namespace bsgrep::match {

Beginnings::Beginnings(const syntax::Lowered& lowered, unicode::Encoding encoding, LineFormat lines,
                       syntax::Reach reach) {
  const syntax::Tree& tree = lowered.tree;
  const auto terminator = static_cast<std::uint8_t>(lines.terminator);
  facts_.reserve(tree.size());
  // Children come before their parents.
  for (syntax::NodeId id{}; facts_.size() < tree.size(); id = syntax::NodeId(facts_.size())) {
    Facts facts = combined(tree, id);
    if (tree[id].kind == syntax::Kind::chars) {
      const ByteView view(tree.set_of(id), encoding, lines.terminator);
      facts = {{view.singles | view.leads | view.strays, Certainty::never}, false};
      facts.first.bytes[terminator] =
          reach == syntax::Reach::text && tree.set_of(id).contains(terminator);
    } else if (tree[id].kind == syntax::Kind::assertion && tree[id].assertion == syntax::line_end) {
      facts.first = {simd::ByteSet().set(terminator).set('\r'), Certainty::never};
    } else if (const auto note = lowered.notes.find(id); note != lowered.notes.end()) {
      const bool is_plain = std::holds_alternative<syntax::ast::Group>(note->second) ||
                            std::holds_alternative<syntax::ast::Repeat>(note->second);
      if (!is_plain) facts.first.passes = std::min(facts.first.passes, Certainty::maybe);
    }
    facts_.push_back(facts);
  }
}

Beginnings::Facts Beginnings::combined(const syntax::Tree& tree, syntax::NodeId id) const {
  const std::span<const syntax::NodeId> children = tree.children(id);
  Facts whole;
  switch (tree[id].kind) {
    case syntax::Kind::concat:
      for (const syntax::NodeId part : children) {
        whole = {whole.first.then(of(part)), whole.may_be_empty && may_be_empty(part)};
      }
      return whole;
    case syntax::Kind::alternate:
      whole = {{.passes = Certainty::never}, false};
      for (const syntax::NodeId choice : children) {
        whole = {whole.first.or_else(of(choice)), whole.may_be_empty || may_be_empty(choice)};
      }
      return whole;
    case syntax::Kind::repeat:
      if (tree[id].bounds.max == 0) return whole;
      return tree[id].bounds.min > 0 ? at(children[0]) : Facts{{of(children[0]).bytes}};
    case syntax::Kind::intersect: return at(children[0]);
    case syntax::Kind::complement: return {{simd::ByteSet().set(), Certainty::maybe}};
    default: return {{.passes = Certainty::maybe}};
  }
}

}  // namespace bsgrep::match
