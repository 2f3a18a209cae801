#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/lazy_dfa.hpp"
#include "automata/stepper.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::automata {

/// How bytes spell a series of words.
struct Framing {
  unicode::Encoding encoding = unicode::Encoding::utf8;
  char terminator = '\n';
  /// A byte that does not count when it stands right before the terminator.
  std::optional<char> padding;
};

/// The offset of a row's first cell, so that a step is one addition and one load.
enum class Row : std::uint32_t {};

/// An automaton lowered to bytes: a row of 256 cells for each state, and for each place inside a
/// multi-byte character. The terminator's column leads back to the start, so a walk needs no
/// splitting into words. Cells are filled on first use, in bounded memory; a table therefore
/// belongs to one thread.
class Table {
 public:
  static constexpr std::uint32_t width = 256;

  // Rows that only a terminator leaves. They come first, so "settled" is one comparison.
  static constexpr Row unfilled{0};
  static constexpr Row rejected{width};
  static constexpr Row accepted{2 * width};
  // Three copies of the start row, whose low byte tells how the word before them ended.
  static constexpr Row start_after_accepted{3 * width + 1};
  static constexpr Row start_after_unfilled{4 * width + 2};
  static constexpr Row start{6 * width};

  Table(Stepper& stepper, const Alphabet& alphabet, Framing framing, std::size_t memory_limit);

  /// The cells as they stand, for walks that leave unfilled words to `accepts`.
  [[nodiscard]] const Row* cells() const { return cells_.data(); }

  /// The verdict on a word given without its terminator. Rows do not outlast this call.
  bool accepts(std::string_view word);

  /// Counts the bytes that `accepts` has read and, at their price in bytes, the cells it filled.
  [[nodiscard]] std::size_t effort() const { return effort_; }

 private:
  /// What a row stands for: a state, and the bytes read since that do not yet make a character.
  struct Meaning {
    StateId state;
    std::string pending;
  };

  Row fill(Row from, std::uint8_t byte);
  Row follow(Meaning meaning, std::uint8_t byte);
  Row row_for(const Meaning& meaning);
  void set_cell(Row from, std::uint8_t byte, Row target);
  void read_character(Meaning& meaning);
  [[nodiscard]] bool is_padding(std::string_view bytes) const;
  [[nodiscard]] bool is_unfinished(std::string_view bytes) const;
  std::string representative(const std::string& pending);
  void reset();

  const Alphabet& alphabet_;
  Framing framing_;
  std::size_t memory_limit_;
  LazyDfa dfa_;
  std::vector<Row> cells_;
  /// One for each row from `start` on.
  std::vector<Meaning> meanings_;
  std::unordered_map<std::uint64_t, Row> rows_;
  /// By the symbol they will become, their length so far and their full length.
  std::map<std::tuple<Symbol, std::size_t, std::size_t>, std::string> representatives_;
  std::size_t effort_ = 0;
};

}  // namespace bsgrep::automata
