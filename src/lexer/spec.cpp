#include "lexer/spec.hpp"

#include <algorithm>
#include <utility>

#include "automata/text/expression.hpp"
#include "unicode/encoding.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::lexer {
namespace {

using automata::fail;

constexpr std::string_view blanks = " \t";

bool is_blank(char c) { return blanks.find(c) != std::string_view::npos; }

/// Whether `text` is all word characters and `signs`.
bool is_word_with(std::string_view text, std::u32string_view signs) {
  const unicode::Locale locale = unicode::Locale::utf8();
  while (!text.empty()) {
    const auto [c, length] = unicode::decode_first(text);
    if (!locale.is_word(c) && signs.find(c) == std::u32string_view::npos) return false;
    text.remove_prefix(length);
  }
  return true;
}

bool is_name(std::string_view word) {
  if (word == skipped_name) return true;
  return is_word_with(word, U"-") && word[0] != '-' && (word[0] < '0' || word[0] > '9');
}

/// `@[a-z]+` and a lone `@` are expressions.
bool names_file(std::string_view expression) {
  return expression.size() > 1 && expression[0] == '@' &&
         is_word_with(expression.substr(1), U"-./");
}

/// Before any blanks at the end, and before a comment. `text` ends with the line.
std::size_t end_of_expression(std::string_view text, std::size_t begin) {
  std::size_t end = begin;
  for (std::size_t at = begin; at < text.size();) {
    if (is_blank(text[at])) {
      ++at;
    } else if (text[at] == '#' && at != end) {
      break;
    } else {
      end = at = automata::end_of_atom(text, at);
    }
  }
  return end;
}

/// An assertion would see only the token, and so never do what its writer meant.
void refuse_assertions(const syntax::Tree& tree, std::size_t first_node, syntax::Diagnostic fault) {
  for (std::size_t id = first_node; id < tree.size(); ++id) {
    if (tree[static_cast<syntax::NodeId>(id)].kind != syntax::Kind::assertion) continue;
    fault.message = R"(a rule sees only its own token, so it cannot hold ^, $, \b, \B, \< or \>)";
    fault.cure = R"(write \^ or \$ for the character itself, and < or > with no backslash)";
    fail(std::move(fault));
  }
}

/// Other lexer generators read `[\]]` and `[a\-z]` as escapes. Here they mean something else.
void warn_of_false_escapes(std::string_view text, std::size_t begin,
                           std::vector<syntax::Diagnostic>& warnings) {
  for (std::size_t atom = begin, end = 0; atom < text.size(); atom = end) {
    end = automata::end_of_atom(text, atom);
    if (text[atom] != '[') continue;
    for (std::size_t at = atom; at + 1 < end; ++at) {
      if (text[at] != '\\') continue;
      const char next = text[++at];
      if (next != ']' && next != '-') continue;
      warnings.push_back({at - 1, 2,
                          std::string("in brackets, a backslash does not escape ") + next,
                          R"(put ] first and - last, and write \\ for a backslash)"});
      return;
    }
  }
}

/// The rule from `begin` to the end of `text`.
Rule read_rule(std::string_view text, std::size_t begin, Spec& spec) {
  syntax::Tree& tree = spec.tree;
  const std::size_t name_end = std::min(text.find_first_of(blanks, begin), text.size());
  Rule rule{.name = std::string(text.substr(begin, name_end - begin)),
            .offset = begin,
            .expression_offset = text.find_first_not_of(blanks, name_end)};
  const std::size_t start = rule.expression_offset;
  const std::size_t end =
      start == std::string_view::npos ? name_end : end_of_expression(text, start);
  automata::refuse_false_spaces(text.substr(0, end), begin);
  if (!is_name(rule.name)) {
    fail({begin, rule.name.size(), "this is not a name",
          "a rule is NAME EXPR; a name is - or a letter or _, then letters, digits, _ and -"});
  }
  if (start == std::string_view::npos) {
    fail({begin, rule.name.size(), "the rule " + rule.name + " has no expression",
          "a rule is NAME EXPR; write [ ] for a space"});
  }

  if (names_file(text.substr(start, end - start))) {
    rule.automaton_file = text.substr(start + 1, end - start - 1);
    rule.expression = tree.alternate({});
  } else {
    const std::size_t first_node = tree.size();
    rule.expression = automata::read_expression(text, start, end, tree);
    refuse_assertions(tree, first_node, {.offset = start, .length = end - start});
    warn_of_false_escapes(text.substr(0, end), start, spec.warnings);
  }
  return rule;
}

}  // namespace

Spec read_spec(std::string_view text) {
  if (text.size() > Spec::max_bytes) {
    fail({Spec::max_bytes, 0, "the spec is too large: the limit is 1 MiB"});
  }
  automata::check_is_text(text);
  Spec spec;
  // CR ends a line too, so CRLF leaves an empty one, which does not count.
  for (std::size_t line = 0; line < text.size();) {
    const std::string_view to_line_end = text.substr(0, text.find_first_of("\r\n", line));
    const std::size_t begin = to_line_end.find_first_not_of(blanks, line);
    line = to_line_end.size() + 1;
    if (begin == std::string_view::npos || text[begin] == '#') continue;
    if (spec.rules.size() == Spec::max_rules) {
      fail({begin, 0, "there are too many rules: the limit is " + std::to_string(Spec::max_rules)});
    }
    spec.rules.push_back(read_rule(to_line_end, begin, spec));
  }
  if (spec.rules.empty()) fail({0, 0, "the spec has no rules", "a rule is a line with NAME EXPR"});
  return spec;
}

}  // namespace bsgrep::lexer
