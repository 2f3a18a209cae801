#pragma once

#include <cstddef>
#include <map>

#include "syntax/ast.hpp"
#include "syntax/lower/reading.hpp"
#include "syntax/tree.hpp"

namespace bsgrep::syntax {

/// Lowers the characters of patterns into a tree, as they are read. Its functions throw Error past
/// a limit.
class Leaves {
 public:
  Leaves(const Reading& reading, const unicode::Locale& locale, Tree& tree);

  NodeId text(const ast::Text& text, ast::Place place, Dialect dialect);
  NodeId set(const ast::Set& set, ast::Place place, Dialect dialect);

  /// One character, or stray byte, of any kind.
  NodeId any();
  /// One that the leaf `chars` does not take.
  NodeId any_but(NodeId chars);

 private:
  template <class Lower>
  NodeId in_units(const Lower& lower_into);
  NodeId line_break();

  const Reading& reading_;
  unicode::Locale locale_;
  unicode::CharSet universe_;
  Tree& tree_;
  /// Lists use the same sets over and over.
  std::map<ast::Set, NodeId> known_;
  std::size_t sets_counted_ = 0;
  std::size_t total_ranges_ = 0;
};

}  // namespace bsgrep::syntax
