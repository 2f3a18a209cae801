#pragma once

#include <string_view>

#include "syntax/ast.hpp"
#include "syntax/options.hpp"

namespace bsgrep::syntax {

/// Decides Case::smart from the characters that patterns write out: case is ignored if there is one
/// to fold, and no capital. Classes and escapes such as `\W` write out none.
class SmartCase {
 public:
  explicit SmartCase(unicode::Locale locale);

  void see(std::string_view word);
  void see(const Ast& pattern);

  [[nodiscard]] Case decision() const {
    return has_small_ && !has_capital_ ? Case::ignore : Case::exact;
  }

 private:
  void see(unicode::Char c);
  void see(const ast::Node& node, const Ast& pattern);

  unicode::Locale locale_;
  bool has_small_ = false;
  bool has_capital_ = false;
};

}  // namespace bsgrep::syntax
