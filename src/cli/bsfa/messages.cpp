#include "cli/bsfa/messages.hpp"

#include <algorithm>

#include "automata/text/spelling.hpp"
#include "unicode/encoding.hpp"
#include "unicode/properties.hpp"

namespace bsgrep::cli::bsfa {
namespace {

/// Bytes of a line that are shown on each side of a fault.
constexpr std::size_t reach = 60;

/// Controls, separators and unassigned code points.
bool is_unseen(unicode::Char c) {
  if (c >= ' ' && c <= '~') return false;
  static const unicode::CharSet unseen =
      unicode::find_category_or_script("C").value() | unicode::find_category_or_script("Z").value();
  return unseen.contains(c);
}

lexer::Place place_of(std::size_t offset, std::string_view text) {
  std::string before(text.substr(0, offset));
  const bool lines_end_in_cr = text.find('\n') == std::string_view::npos;
  if (lines_end_in_cr) std::replace(before.begin(), before.end(), '\r', '\n');
  return lexer::Place().after(before);
}

std::string excerpt(std::string_view text, std::size_t begin, std::size_t end) {
  while (!unicode::is_char_boundary(text, begin)) ++begin;
  while (!unicode::is_char_boundary(text, end)) ++end;
  std::string piece(text.substr(begin, end - begin));
  std::replace(piece.begin(), piece.end(), '\t', ' ');
  return printable(piece);
}

}  // namespace

std::string heading(std::string_view name, lexer::Place place) {
  return printable(name) + ':' + std::to_string(place.line) + ':' + std::to_string(place.column) +
         ": ";
}

std::string describe(const syntax::Diagnostic& diagnostic, const Document& document) {
  const std::string_view text = document.text;
  const std::size_t at = std::min(diagnostic.offset, text.size());
  const std::size_t line_start = text.substr(0, at).find_last_of("\r\n") + 1;
  const std::size_t line_end = std::min(text.find_first_of("\r\n", at), text.size());
  const std::string before = excerpt(text, std::max(line_start, at - std::min(at, reach)), at);
  const std::string indent(lexer::Place().after(before).column - 1, ' ');

  std::string message;
  if (!document.name.empty()) message = heading(document.name, place_of(at, text));
  message += printable(diagnostic.message) + "\n  " + before +
             excerpt(text, at, std::min(line_end, at + reach)) + "\n  " + indent + '^';
  return diagnostic.cure.empty() ? message : message + ' ' + diagnostic.cure;
}

void append_escaped(std::string& line, std::string_view text) {
  for (const char c : text) {
    switch (c) {
      case '\n': line += "\\n"; break;
      case '\t': line += "\\t"; break;
      case '\\': line += "\\\\"; break;
      default: line += c;
    }
  }
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const auto [c, length] = unicode::decode_first(text);
    if (c == '\n' || c == '\t') {
      append_escaped(result, text.substr(0, 1));
    } else if (c == '\r') {
      result += "\\r";
    } else if (unicode::is_stray_byte(c)) {
      result += automata::hex_escape(static_cast<std::uint8_t>(text[0]));
    } else if (is_unseen(c)) {
      result += automata::hex_escape(c);
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return result;
}

std::string in_quotes(std::string_view text) {
  std::string inside;
  for (const char c : text) {
    if (c == '"' || c == '\\') inside += '\\';
    inside += c;
  }
  return '"' + printable(inside) + '"';
}

}  // namespace bsgrep::cli::bsfa
