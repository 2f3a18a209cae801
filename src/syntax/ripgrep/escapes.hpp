#pragma once

#include <memory>
#include <variant>

#include "syntax/ast.hpp"
#include "syntax/ripgrep/reader.hpp"

namespace bsgrep::syntax::ripgrep {

/// A character or, without the flag u, a byte from 0x80 up as a stray one.
using Literal = unicode::Char;
/// The members of a class, with case and negation applied. They too may be stray bytes.
using Members = std::shared_ptr<const unicode::CharSet>;
using Item = std::variant<Literal, Members, ast::Anchor>;

/// Takes a character, or an escape if a backslash is next. Throws Refusal.
Item take_item(Reader& reader);

/// Every character, or without the flag u every byte.
unicode::CharSet everything(Flags flags);
/// `set` with the other cases of its members, under the flag i.
unicode::CharSet folded(const unicode::CharSet& set, Flags flags);
/// The ASCII members of a class such as `alpha` or `word`.
std::optional<unicode::CharSet> find_ascii_class(std::string_view name);

constexpr std::string_view unicode_not_allowed = "Unicode not allowed here";

}  // namespace bsgrep::syntax::ripgrep
