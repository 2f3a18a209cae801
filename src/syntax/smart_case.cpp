#include "syntax/smart_case.hpp"

#include <utility>

namespace bsgrep::syntax {

SmartCase::SmartCase(unicode::Locale locale) : locale_(std::move(locale)) {}

void SmartCase::see(std::string_view word) {
  while (!word.empty() && !has_capital_) {
    const unicode::Decoded decoded = unicode::decode_first(word, locale_.encoding());
    see(decoded.value);
    word.remove_prefix(decoded.length);
  }
}

void SmartCase::see(const Ast& pattern) { see(pattern.root, pattern); }

void SmartCase::see(unicode::Char c) {
  has_capital_ |= locale_.is_capital(c);
  has_small_ |= locale_.is_in(unicode::CharClass::lower, c);
}

void SmartCase::see(const ast::Node& node, const Ast& pattern) {
  const auto see_if_typed = [&](unicode::Char c) {
    std::string typed;
    unicode::append_encoded(typed, c, locale_.encoding());
    // In Perl syntax a capital that is given by its code does not count.
    if (pattern.dialect != Dialect::perl ||
        pattern.text_of(node).find(typed) != std::string::npos) {
      see(c);
    }
  };
  if (const auto* const text = node.as<ast::Text>()) {
    for (const unicode::Char c : text->characters) see_if_typed(c);
  } else if (const auto* const set = node.as<ast::Set>()) {
    for (const SetItem& item : set->members.items) {
      // A dot is a set that leaves line endings out.
      if (item.kind > SetItem::Kind::equivalents || item.range.last < ' ') continue;
      see_if_typed(item.range.first);
      see_if_typed(item.range.last);
    }
  }
  for (const ast::Node& child : node.children) see(child, pattern);
}

}  // namespace bsgrep::syntax
