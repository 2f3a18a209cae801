#include "syntax/ripgrep/terminators.hpp"

#include <algorithm>

#include "syntax/atoms.hpp"

namespace bsgrep::syntax::ripgrep {
namespace {

using unicode::CharSet;

/// The members of a node that takes one character. Ripgrep makes one class of alternatives that are
/// all literals or all classes, so it lets `a|\n` pass, as it does `[a\n]`.
std::optional<CharSet> class_of(const ast::Node& node, const unicode::Locale& locale) {
  if (const auto* const set = node.as<ast::Set>()) {
    return members_of(set->members, set->folding, locale);
  }
  if (const auto* const text = node.as<ast::Text>(); text && text->characters.size() == 1) {
    return in_case(CharSet(text->characters.front()), text->folding, locale);
  }
  if (node.as<ast::Choice>() == nullptr) return std::nullopt;
  CharSet all;
  std::size_t literals = 0;
  for (const ast::Node& child : node.children) {
    const std::optional<CharSet> members = class_of(child, locale);
    if (!members) return std::nullopt;
    literals += members->size() == 1 ? 1 : 0;
    all |= *members;
  }
  if (literals != 0 && literals != node.children.size()) return std::nullopt;
  return all;
}

/// Whether a part of `node` can only match by taking one of `bytes`.
bool spells_out(const ast::Node& node, const CharSet& bytes) {
  if (const auto* const text = node.as<ast::Text>()) {
    return std::any_of(text->characters.begin(), text->characters.end(),
                       [&](unicode::Char c) { return bytes.contains(c); });
  }
  if (const auto* const repeat = node.as<ast::Repeat>(); repeat && repeat->bounds.max == 0) {
    return false;
  }
  const bool in_child =
      std::any_of(node.children.begin(), node.children.end(),
                  [&](const ast::Node& child) { return spells_out(child, bytes); });
  if (!in_child && node.as<ast::Set>() == nullptr) return false;
  const std::optional<CharSet> members = class_of(node, unicode::Locale::utf8());
  return !members || (!members->empty() && (*members - bytes).empty());
}

std::string not_allowed(std::string_view escape) {
  return "the literal \"" + std::string(escape) +
         "\" is not allowed in a regex\n\n"
         "Consider enabling multiline mode with the --multiline flag (or -U for short).\n"
         "When multiline mode is enabled, new line characters can be matched.";
}

}  // namespace

std::optional<std::string> find_impossible_byte(const ast::Node& root, Frame frame, Nul nul) {
  if (nul == Nul::refused && spells_out(root, CharSet(U'\0'))) {
    return "pattern contains \"\\0\" but it is impossible to match\n\n"
           "Consider enabling text mode with the --text flag (or -a for short). Otherwise,\n"
           "binary detection is enabled and matching a NUL byte is impossible.";
  }
  if (frame.reach == Reach::text) return std::nullopt;
  CharSet endings(static_cast<unicode::Char>(frame.terminator));
  if (frame.final_cr == FinalCr::line_ending) {
    if (spells_out(root, CharSet('\r'))) return not_allowed("\\r");
    endings |= CharSet('\r');
  }
  if (spells_out(root, endings)) return not_allowed(frame.terminator == '\n' ? "\\n" : "\\0");
  return std::nullopt;
}

}  // namespace bsgrep::syntax::ripgrep
