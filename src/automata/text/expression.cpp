#include "automata/text/expression.hpp"

#include <string>
#include <utility>

#include "automata/text/spelling.hpp"
#include "syntax/patterns.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::automata {
namespace {

/// Where the next member of a bracket expression begins.
std::size_t end_of_member(std::string_view text, std::size_t at) {
  const std::string_view rest = text.substr(at);
  if (rest.starts_with("\\\\")) return at + 2;
  if (rest.starts_with("[:") || rest.starts_with("[.") || rest.starts_with("[=")) {
    constexpr std::size_t longest_name = 32;
    const std::string closer{rest[1], ']'};
    const std::size_t found = rest.substr(0, longest_name).find(closer, 2);
    if (found < rest.substr(0, longest_name).find('\n')) return at + found + 2;
  }
  return at + 1;
}

std::size_t end_of_brackets(std::string_view text, std::size_t at) {
  const auto skip = [&](char c) { at += at < text.size() && text[at] == c ? 1 : 0; };
  skip('[');
  skip('^');
  skip(']');
  while (at < text.size() && text[at] != ']' && text[at] != '\n') at = end_of_member(text, at);
  skip(']');
  return at;
}

/// The parser's advice names options that only a search has.
void drop_search_options(syntax::Diagnostic& fault) {
  if (const std::size_t at = fault.message.find("needs -P"); at != std::string::npos) {
    fault.message = fault.message.substr(0, at) + "is not part of extended syntax";
    fault.cure.clear();
  }
  fault.cure = fault.cure.substr(0, fault.cure.find(", or use -F"));
}

}  // namespace

syntax::NodeId read_expression(std::string_view text, std::size_t begin, std::size_t end,
                               syntax::Tree& tree) {
  const syntax::Options options{.escapes = syntax::Escapes::modern,
                                .set_operators = syntax::SetOperators::on};
  try {
    return syntax::parse_expression(text.substr(begin, end - begin), options, tree);
  } catch (const syntax::Error& error) {
    syntax::Diagnostic fault = error.faults().front();
    fault.offset += begin;
    drop_search_options(fault);
    fail(std::move(fault));
  }
}

syntax::Tree read_expression(std::string_view text) {
  check_is_text(text);
  syntax::Tree tree;
  tree.set_root(read_expression(text, 0, text.size(), tree));
  return tree;
}

std::size_t end_of_atom(std::string_view text, std::size_t at) {
  if (text[at] == '[') return end_of_brackets(text, at);
  const bool escapes = text[at] == '\\' && at + 1 < text.size() && text[at + 1] != '\n';
  return at + (escapes ? 2 : 1);
}

void check_is_text(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const auto [c, length] = unicode::decode_first(text.substr(at));
    if (c == 0) {
      fail({at, 1, "a NUL byte: this is not text, or is UTF-16 with no byte-order mark",
            "save it as UTF-8"});
    }
    if (unicode::is_stray_byte(c)) {
      fail({at, 1, "this byte is not valid UTF-8", "convert the text to UTF-8"});
    }
    at += length;
  }
}

void refuse_false_spaces(std::string_view text, std::size_t begin) {
  constexpr std::u32string_view false_spaces = U"\u00A0\u200B\u202F\uFEFF";
  for (std::size_t at = begin; at < text.size();) {
    const auto [c, length] = unicode::decode_first(text.substr(at));
    if (false_spaces.find(c) != std::u32string_view::npos) {
      fail({at, length, "a no-break or zero-width space",
            "use a plain space, or write " + hex_escape(c) + " for the character itself"});
    }
    at += length;
  }
}

void fail(syntax::Diagnostic fault) { throw syntax::Error({std::move(fault)}); }

}  // namespace bsgrep::automata
