#include "automata/text/read_label.hpp"

#include <optional>
#include <string>
#include <utility>

#include "automata/text/expression.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::automata {
namespace {

using syntax::Kind;
using syntax::NodeId;
using syntax::Tree;
using unicode::CharSet;

/// What an expression built from classes by `|`, `&` and `~` accepts.
struct Meaning {
  CharSet characters;
  /// Whether it also accepts the words of every other length, as a complement does.
  bool other_lengths = false;
};

std::optional<Meaning> meaning_of(const Tree& tree, NodeId id) {
  const Kind kind = tree[id].kind;
  if (kind == Kind::chars) return Meaning{tree.set_of(id)};
  if (kind != Kind::alternate && kind != Kind::intersect && kind != Kind::complement) {
    return std::nullopt;
  }
  Meaning whole;
  if (kind != Kind::alternate) whole = {unicode::Locale::utf8().characters(), true};
  for (const NodeId child : tree.children(id)) {
    const std::optional<Meaning> part = meaning_of(tree, child);
    if (!part) return std::nullopt;
    if (kind == Kind::alternate) {
      whole = {whole.characters | part->characters, whole.other_lengths || part->other_lengths};
    } else if (kind == Kind::intersect) {
      whole = {whole.characters & part->characters, whole.other_lengths && part->other_lengths};
    } else {
      whole = {whole.characters - part->characters, !part->other_lengths};
    }
  }
  return whole;
}

/// White space is free, and the signs that the text form uses itself must be quoted.
std::string bare_label(std::string_view text, std::size_t begin, std::size_t end) {
  std::string label;
  for (std::size_t at = begin; at < end;) {
    const std::string_view atom = text.substr(at, end_of_atom(text, at) - at);
    if (atom == "<" || atom == "%" || atom == ",") {
      fail({.offset = at,
            .length = 1,
            .message = atom == "<" ? "a label reads characters, and <...> is not one"
                                   : "a bare " + std::string(atom) + " cannot be part of a label",
            .cure = "write [" + std::string(atom) + "] for the character itself"});
    }
    if (atom.size() > 1 || !is_white_space(atom[0])) label += atom;
    at += atom.size();
  }
  return label;
}

}  // namespace

std::vector<syntax::SetId> read_label(std::string_view text, std::size_t begin, std::size_t end,
                                      Nfa& nfa) {
  if (text.substr(begin, end - begin) == "%") return {};
  const std::string label = bare_label(text, begin, end);
  Tree tree;
  try {
    tree = read_expression(label);
  } catch (const syntax::Error& error) {
    syntax::Diagnostic fault = error.faults().front();
    fault.offset = begin;
    fault.length = end - begin;
    fail(std::move(fault));
  }

  const NodeId root = tree.root();
  std::vector<syntax::SetId> classes;
  for (const NodeId part :
       tree[root].kind == Kind::concat ? tree.children(root) : std::span(&root, 1)) {
    const std::optional<Meaning> meaning = meaning_of(tree, part);
    if (!meaning || meaning->other_lengths) {
      fail({.offset = begin,
            .length = end - begin,
            .message = "a label must be a character, a class, a row of these, or %",
            .cure = "put an operator in brackets, as in [*], for the character itself"});
    }
    classes.push_back(nfa.add_set(meaning->characters));
  }
  return classes;
}

}  // namespace bsgrep::automata
