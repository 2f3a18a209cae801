#include "lexer/generate.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

#include "automata/text/spelling.hpp"
#include "automata/too_large.hpp"
#include "lexer/header_template.hpp"

namespace bsgrep::lexer {
namespace {

using automata::index;
using automata::StateId;
using automata::Tag;
using unicode::Char;
using Numbers = std::vector<std::size_t>;

/// Compilers need about a gigabyte for an array of this size.
constexpr std::size_t max_cells = 4'000'000;

// The layout that the template describes.
constexpr std::size_t outside_column = 2;
constexpr std::size_t first_symbol_column = 3;
constexpr std::size_t verdict_skip = 1;
constexpr std::size_t first_kind_verdict = 2;
constexpr Char first_non_ascii = 0x80;

class Layout {
 public:
  explicit Layout(const Lexer& lexer) : lexer_(lexer), dead_(lexer.dead_state()) {
    for (const std::string& name : lexer.names) {
      verdicts_.push_back(name == skipped_name ? verdict_skip : first_kind_verdict + kinds_.size());
      if (name != skipped_name) kinds_.push_back(name);
    }
    restarts_.emplace(0, 0);
    for (const StateId state : lexer.dfa.row(lexer.dfa.start()))
      restarts_.emplace(row_of(state), 0);
    std::size_t restart = first_restart();
    for (auto& [row, copy] : restarts_) copy = std::exchange(restart, restart + width());
  }

  [[nodiscard]] const std::vector<std::string>& kinds() const { return kinds_; }
  [[nodiscard]] std::size_t width() const { return first_symbol_column + lexer_.alphabet.size(); }
  [[nodiscard]] std::size_t row_count() const { return lexer_.dfa.size() + 1 + restarts_.size(); }
  [[nodiscard]] std::size_t first_restart() const { return (lexer_.dfa.size() + 1) * width(); }
  [[nodiscard]] std::size_t row_of(StateId state) const {
    return state == dead_ ? 0 : (index(state) + 1) * width();
  }

  [[nodiscard]] Numbers cells() const {
    Numbers cells{0, 0, restarts_.at(0)};
    for (const StateId target : lexer_.dfa.row(lexer_.dfa.start())) {
      cells.push_back(restarts_.at(row_of(target)));
    }
    for (std::uint32_t i = 0; i < lexer_.dfa.size(); ++i) {
      const Tag tag = lexer_.dfa.verdict(StateId{i});
      cells.insert(cells.end(), {tag == Tag::none ? 0 : verdicts_[index(tag)], row_of(StateId{i}),
                                 restarts_.at(0)});
      // Where the token cannot go on, the row is that of the dead state.
      for (const StateId target : lexer_.dfa.row(StateId{i})) {
        cells.push_back(target == dead_ ? cells[cells.size() % width()] : row_of(target));
      }
    }
    for (const auto& [row, copy] : restarts_) {
      for (std::size_t column = 0; column < width(); ++column) cells.push_back(cells[row + column]);
    }
    return cells;
  }

  [[nodiscard]] std::size_t column_of(Char c) const {
    const automata::Symbol symbol = lexer_.alphabet.symbol_of(c);
    return symbol == automata::Alphabet::outside ? outside_column
                                                 : first_symbol_column + index(symbol);
  }

  [[nodiscard]] Numbers byte_columns() const {
    Numbers columns(256);
    for (Char c = 0; c < first_non_ascii; ++c) columns[c] = column_of(c);
    return columns;
  }

  /// The code points past ASCII where the column may change.
  [[nodiscard]] Numbers stretch_starts() const {
    Numbers starts{first_non_ascii};
    for (const unicode::CharSet& set : lexer_.alphabet.characters()) {
      for (const unicode::CharRange range : set.ranges()) {
        starts.push_back(std::max(range.first, first_non_ascii));
        starts.push_back(std::max<Char>(range.last + 1, first_non_ascii));
      }
    }
    std::sort(starts.begin(), starts.end());
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    return starts;
  }

 private:
  const Lexer& lexer_;
  std::optional<StateId> dead_;
  Numbers verdicts_;
  std::vector<std::string> kinds_;
  /// For each row that a token's first character leads to, its copy among the restarts.
  std::map<std::size_t, std::size_t> restarts_;
};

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
  const Layout layout(lexer);
  if (lexer.dfa.transitions.size() > max_cells) {
    throw automata::TooLarge("the table is too large to generate: the limit is " +
                             std::to_string(max_cells) + " cells");
  }
  std::string names;
  for (const std::string& kind : layout.kinds()) names += "\n    " + string_literal(kind) + ',';
  const Numbers starts = layout.stretch_starts();
  Numbers columns;
  for (const std::size_t start : starts) {
    columns.push_back(layout.column_of(static_cast<Char>(start)));
  }
  std::string guard(space);
  std::replace(guard.begin(), guard.end(), ':', 'X');
  return {{"NAMESPACE", std::string(space)},
          {"GUARD", "BSFA_GENERATED_" + guard + "_HPP"},
          {"KIND_COUNT", std::to_string(layout.kinds().size())},
          {"NAMES", names},
          {"CELL", type_for(std::max(layout.row_count() * layout.width(),
                                     first_kind_verdict + layout.kinds().size()))},
          {"WIDTH", std::to_string(layout.width())},
          {"ROWS", std::to_string(layout.row_count())},
          {"START", std::to_string(layout.row_of(lexer.dfa.start()))},
          {"FIRST_RESTART", std::to_string(layout.first_restart())},
          {"CHECKPOINT_SHIFT", std::to_string(lexer.checkpoint_shift())},
          {"CELLS", listed(layout.cells())},
          {"BYTE_COLUMNS", listed(layout.byte_columns())},
          {"STRETCH_STARTS", listed(starts)},
          {"STRETCH_COLUMNS", listed(columns)}};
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
