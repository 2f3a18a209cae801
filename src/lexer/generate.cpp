#include "lexer/generate.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <ostream>
#include <string>
#include <vector>

#include "automata/text/spelling.hpp"
#include "automata/too_large.hpp"
#include "lexer/cutter_template.hpp"
#include "lexer/header_template.hpp"
#include "lexer/layout.hpp"

namespace bsgrep::lexer {
namespace {

/// Compilers need about a gigabyte for an array of this size.
constexpr std::size_t max_cells = 4'000'000;

std::string listed(const Numbers& numbers) {
  constexpr std::size_t line_width = 96;
  std::string text = "   ";
  std::size_t line_start = 0;
  for (const std::size_t number : numbers) {
    const std::string item = ' ' + std::to_string(number) + ',';
    if (text.size() + item.size() - line_start > line_width) {
      line_start = text.size();
      text += "\n   ";
    }
    text += item;
  }
  return text;
}

bool is_identifier_char(char c) { return automata::is_ascii_letter_or_digit(c) || c == '_'; }

/// Octal escapes have three digits at most, so what follows one cannot join it.
std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    if (is_identifier_char(c) || c == '-') {
      literal += c;
      continue;
    }
    literal += '\\';
    for (const int shift : {6, 3, 0}) {
      literal += static_cast<char>('0' + (static_cast<std::uint8_t>(c) >> shift & 7));
    }
  }
  return literal + '"';
}

std::string type_for(std::size_t largest) {
  return largest <= UINT16_MAX ? "std::uint16_t" : "std::uint32_t";
}

std::map<std::string_view, std::string> fields_for(const Lexer& lexer, std::string_view space) {
  if (lexer.dfa.transitions.size() > max_cells) {
    throw automata::TooLarge("the table is too large to generate: the limit is " +
                             std::to_string(max_cells) + " cells");
  }
  const Layout layout = lay_out(lexer);
  std::string names;
  for (const std::string& kind : layout.kinds) names += "\n    " + string_literal(kind) + ',';
  std::string guard(space);
  std::replace(guard.begin(), guard.end(), ':', 'X');
  return {
      {"NAMESPACE", std::string(space)},
      {"GUARD", "BSFA_GENERATED_" + guard + "_HPP"},
      {"KIND_COUNT", std::to_string(layout.kinds.size())},
      {"NAMES", names},
      {"CELL", type_for(std::max(layout.cells.size(), first_kind_verdict + layout.kinds.size()))},
      {"WIDTH", std::to_string(layout.width)},
      {"ROWS", std::to_string(layout.cells.size() / layout.width)},
      {"START", std::to_string(layout.start)},
      {"IS_WIDE", layout.is_wide ? "true" : "false"},
      {"CHECKPOINT_SHIFT", std::to_string(lexer.checkpoint_shift())},
      {"CELLS", listed(layout.cells)},
      {"BYTE_COLUMNS", listed(layout.byte_columns)},
      {"STRETCH_STARTS", listed(layout.stretch_starts)},
      {"STRETCH_COLUMNS", listed(layout.stretch_columns)},
      {"CUTTER", std::string(cutter_template)}};
}

}  // namespace

bool is_namespace_name(std::string_view name) {
  constexpr std::string_view keywords =
      " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t"
      " char32_t char8_t class co_await co_return co_yield compl concept const const_cast consteval"
      " constexpr constinit continue decltype default delete do double"
      " dynamic_cast else enum explicit export extern false float for friend goto if inline int"
      " long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected"
      " public register reinterpret_cast requires return short signed sizeof static static_assert"
      " static_cast struct switch template this thread_local throw true try typedef typeid typename"
      " union unsigned using virtual void volatile wchar_t while xor xor_eq ";
  while (true) {
    const std::string_view part = name.substr(0, name.find("::"));
    if (part.empty() || (part[0] >= '0' && part[0] <= '9') ||
        !std::all_of(part.begin(), part.end(), is_identifier_char) ||
        keywords.find(' ' + std::string(part) + ' ') != std::string_view::npos) {
      return false;
    }
    if (part.size() == name.size()) return true;
    name.remove_prefix(part.size() + 2);
  }
}

void generate_header(std::ostream& out, const Lexer& lexer, std::string_view space) {
  const std::map<std::string_view, std::string> fields = fields_for(lexer, space);
  // The pieces between @ signs are by turns text and the names of fields.
  bool is_field = false;
  for (std::size_t at = 0; at < header_template.size(); is_field = !is_field) {
    const std::string_view piece = header_template.substr(at, header_template.find('@', at) - at);
    out << (is_field ? std::string_view(fields.at(piece)) : piece);
    at += piece.size() + 1;
  }
}

}  // namespace bsgrep::lexer
