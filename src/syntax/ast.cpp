#include "syntax/ast.hpp"

namespace bsgrep::syntax::ast {

void Node::append(Node part) {
  auto* const last = children.empty() ? nullptr : std::get_if<Text>(&children.back().what);
  const auto* const next = part.as<Text>();
  if (last == nullptr || next == nullptr || last->folding != next->folding ||
      last->accents != next->accents) {
    children.push_back(std::move(part));
    return;
  }
  last->characters += next->characters;
  Place& joined = children.back().place;
  joined.length = part.place.offset + part.place.length - joined.offset;
}

Node Node::unwrapped() && {
  return children.size() == 1 ? std::move(children.front()) : std::move(*this);
}

}  // namespace bsgrep::syntax::ast
