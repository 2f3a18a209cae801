#include "lexer/layout.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>

namespace bsgrep::lexer {
namespace {

using automata::Alphabet;
using automata::index;
using automata::StateId;
using automata::Symbol;
using unicode::Char;

constexpr std::size_t verdict_column = 0;
constexpr std::size_t stay_column = 1;
constexpr std::size_t outside_column = 2;
constexpr std::size_t skip_verdict = 1;
constexpr Char first_non_ascii = 0x80;

// A row is moved to the right by its flags, so that they are the low bits of its offset.
constexpr std::size_t restart_flag = 1;
constexpr std::size_t skip_flag = 2;
constexpr std::size_t row_alignment = 4;

/// With more, the cells of a wide table would outgrow 16 bits, and its busy rows the first cache.
constexpr std::size_t most_wide_rows = 400;

Numbers stretch_starts_of(const Alphabet& alphabet) {
  Numbers starts{first_non_ascii};
  for (const unicode::CharSet& set : alphabet.characters()) {
    for (const unicode::CharRange range : set.ranges()) {
      starts.push_back(std::max(range.first, first_non_ascii));
      starts.push_back(std::max<Char>(range.last + 1, first_non_ascii));
    }
  }
  std::sort(starts.begin(), starts.end());
  starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
  return starts;
}

/// Gives each character a column, and returns the symbol of each column.
std::vector<Symbol> choose_columns(const Alphabet& alphabet, Layout& layout) {
  std::vector<Symbol> symbols(outside_column + 1, Alphabet::outside);
  std::map<Symbol, std::size_t> columns{{Alphabet::outside, outside_column}};
  const auto column_of = [&](Char c) {
    const auto [known, is_new] = columns.try_emplace(alphabet.symbol_of(c), symbols.size());
    if (!is_new && !(layout.is_wide && c < first_non_ascii)) return known->second;
    symbols.push_back(known->first);
    return symbols.size() - 1;
  };
  layout.byte_columns.assign(256, stay_column);
  for (Char c = 0; c < first_non_ascii; ++c) layout.byte_columns[c] = column_of(c);
  layout.stretch_starts = stretch_starts_of(alphabet);
  for (const std::size_t start : layout.stretch_starts) {
    layout.stretch_columns.push_back(column_of(static_cast<Char>(start)));
  }
  return symbols;
}

/// First the dead state, then the others, then the restarts: a copy of each state that the first
/// character of a token leads to.
class Rows {
 public:
  /// Nothing is the dead state, which the DFA may lack.
  using State = std::optional<StateId>;

  Rows(const Lexer& lexer, const Numbers& verdicts, const std::vector<Symbol>& symbols)
      : dfa_(lexer.dfa), dead_(lexer.dead_state()), verdicts_(verdicts), symbols_(symbols) {
    for (const Symbol symbol : symbols) restarts_.emplace(next(dfa_.start(), symbol), 0);
    std::size_t row = dfa_.size() + 1;
    for (auto& [state, offset] : restarts_) offset = offset_at(row++, state) + restart_flag;
  }

  /// With space for the flags to move a row.
  [[nodiscard]] std::size_t width() const {
    return (symbols_.size() + 2 * (row_alignment - 1)) / row_alignment * row_alignment;
  }

  [[nodiscard]] std::size_t offset_of(State state) const {
    return !state || state == dead_ ? 0 : offset_at(index(*state) + 1, state);
  }

  [[nodiscard]] Numbers cells() const {
    Numbers cells((dfa_.size() + 1 + restarts_.size()) * width());
    fill(std::nullopt, cells.data());
    for (std::uint32_t i = 0; i < dfa_.size(); ++i) {
      if (StateId{i} != dead_) fill(StateId{i}, &cells[offset_of(StateId{i})]);
    }
    for (const auto& [state, offset] : restarts_) fill(state, &cells[offset]);
    return cells;
  }

 private:
  [[nodiscard]] State next(State state, Symbol symbol) const {
    if (!state || symbol == Alphabet::outside) return std::nullopt;
    const StateId target = dfa_.next(*state, symbol);
    return target == dead_ ? std::nullopt : State(target);
  }

  [[nodiscard]] std::size_t verdict_of(State state) const {
    const automata::Tag tag = state ? dfa_.verdict(*state) : automata::Tag::none;
    return tag == automata::Tag::none ? 0 : verdicts_[index(tag)];
  }

  [[nodiscard]] std::size_t offset_at(std::size_t row, State state) const {
    return row * width() + (verdict_of(state) == skip_verdict ? skip_flag : 0);
  }

  void fill(State state, std::size_t* row) const {
    row[verdict_column] = verdict_of(state);
    row[stay_column] = offset_of(state);
    for (std::size_t column = outside_column; column < symbols_.size(); ++column) {
      const State target = next(state, symbols_[column]);
      row[column] = target ? offset_of(target) : restarts_.at(next(dfa_.start(), symbols_[column]));
    }
  }

  const automata::Dfa& dfa_;
  State dead_;
  const Numbers& verdicts_;
  const std::vector<Symbol>& symbols_;
  std::map<State, std::size_t> restarts_;
};

}  // namespace

Layout lay_out(const Lexer& lexer) {
  Layout layout;
  Numbers verdicts;
  for (const std::string& name : lexer.names) {
    const bool is_skipped = name == skipped_name;
    verdicts.push_back(is_skipped ? skip_verdict : first_kind_verdict + layout.kinds.size());
    if (!is_skipped) layout.kinds.push_back(name);
  }
  layout.is_wide = lexer.dfa.size() + lexer.alphabet.size() <= most_wide_rows;
  const std::vector<Symbol> symbols = choose_columns(lexer.alphabet, layout);
  const Rows rows(lexer, verdicts, symbols);
  layout.width = rows.width();
  layout.start = rows.offset_of(lexer.dfa.start());
  layout.cells = rows.cells();
  return layout;
}

}  // namespace bsgrep::lexer
