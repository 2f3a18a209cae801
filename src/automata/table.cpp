#include "automata/table.hpp"

#include <algorithm>

namespace bsgrep::automata {
namespace {

// In the bytes that a walk reads in the same time.
constexpr std::size_t price_of_fill = 40;
constexpr std::size_t price_of_row = 400;
/// Of the set that a state stands for.
constexpr std::size_t price_of_member = 2;

std::uint64_t pack(StateId state, std::string_view pending) {
  std::uint64_t bytes = 0;
  for (const char byte : pending) bytes = bytes << 8 | static_cast<std::uint8_t>(byte);
  return bytes << 32 | index(state);
}

}  // namespace

Table::Table(Stepper& stepper, const Alphabet& alphabet, Framing framing, std::size_t memory_limit)
    : alphabet_(alphabet), framing_(framing), memory_limit_(memory_limit), dfa_(stepper) {
  reset();
}

void Table::reset() {
  cells_.assign(index(start), unfilled);
  std::fill_n(&cells_[index(rejected)], width, rejected);
  std::fill_n(&cells_[index(accepted)], width, accepted);
  const auto terminator = static_cast<std::uint8_t>(framing_.terminator);
  cells_[index(unfilled) + terminator] = start_after_unfilled;
  cells_[index(rejected) + terminator] = start;
  cells_[index(accepted) + terminator] = start_after_accepted;
  meanings_.clear();
  rows_.clear();
  row_for({.state = dfa_.start(Side::edge)});
}

bool Table::accepts(std::string_view word) {
  Row row = start;
  std::size_t read = 0;
  for (const Row* cells = cells_.data(); read < word.size();) {
    const auto byte = static_cast<std::uint8_t>(word[read++]);
    Row next = cells[index(row) + byte];
    if (next <= accepted) {
      if (next == unfilled) next = fill(row, byte);
      if (next <= accepted) {
        effort_ += read;
        return next == accepted;
      }
      cells = cells_.data();
    }
    if (next == row) {
      // While the row stays the same, no step has to wait for the one before.
      const Row* const own = cells + index(row);
      while (read < word.size() && own[static_cast<std::uint8_t>(word[read])] == row) ++read;
    }
    row = next;
  }
  effort_ += read;
  return cells_[index(row) + static_cast<std::uint8_t>(framing_.terminator)] ==
         start_after_accepted;
}

Row Table::fill(Row from, std::uint8_t byte) {
  // The copies of the start row lie before it. A word can lead there if the file changes.
  from = std::max(from, start);
  Meaning meaning = meanings_[(index(from) - index(start)) / width];
  effort_ += price_of_fill + price_of_member * dfa_.key(meaning.state).size();
  if (cells_.size() * sizeof(Row) + dfa_.memory() > memory_limit_) {
    meaning.state = dfa_.forget_all_but(meaning.state);
    reset();
    from = row_for(meaning);
  }
  const Row target = follow(meaning, byte);
  set_cell(from, byte, target);
  return target;
}

void Table::set_cell(Row from, std::uint8_t byte, Row target) {
  cells_[index(from) + byte] = target;
  if (from == start) {
    cells_[index(start_after_accepted) + byte] = target;
    cells_[index(start_after_unfilled) + byte] = target;
  }
}

Row Table::follow(Meaning meaning, std::uint8_t byte) {
  meaning.pending += static_cast<char>(byte);
  while (!meaning.pending.empty() && !is_unfinished(meaning.pending)) read_character(meaning);
  const Fate fate = dfa_.fate(meaning.state);
  if (fate != Fate::open) return fate == Fate::accepted ? accepted : rejected;
  meaning.pending = representative(meaning.pending);
  return row_for(meaning);
}

void Table::read_character(Meaning& meaning) {
  const auto [c, length] = unicode::decode_first(meaning.pending, framing_.encoding);
  meaning.state = dfa_.next(meaning.state, alphabet_.symbol_of(c));
  meaning.pending.erase(0, length);
}

Row Table::row_for(const Meaning& meaning) {
  const auto fresh = static_cast<Row>(cells_.size());
  const auto [entry, is_new] = rows_.try_emplace(pack(meaning.state, meaning.pending), fresh);
  if (!is_new) return entry->second;
  cells_.resize(cells_.size() + width, unfilled);
  meanings_.push_back(meaning);
  effort_ += price_of_row;

  Meaning at_end = meaning;
  if (is_padding(at_end.pending)) at_end.pending.clear();
  while (!at_end.pending.empty()) read_character(at_end);
  set_cell(fresh, static_cast<std::uint8_t>(framing_.terminator),
           dfa_.verdict(at_end.state, Side::edge) == Tag::none ? start : start_after_accepted);
  return fresh;
}

bool Table::is_padding(std::string_view bytes) const {
  return bytes.size() == 1 && bytes[0] == framing_.padding;
}

bool Table::is_unfinished(std::string_view bytes) const {
  if (is_padding(bytes)) return true;
  return framing_.encoding == unicode::Encoding::utf8 &&
         bytes.size() < unicode::sequence_length(static_cast<std::uint8_t>(bytes[0])) &&
         std::all_of(bytes.begin() + 1, bytes.end(), unicode::is_continuation);
}

/// Beginnings that become the same symbol however they go on share a row. Chinese text would
/// otherwise need hundreds of rows for each state.
std::string Table::representative(const std::string& pending) {
  if (pending.empty() || is_padding(pending)) return pending;
  const std::size_t length = unicode::sequence_length(static_cast<std::uint8_t>(pending[0]));
  const auto completed_with = [&](char filler) {
    return unicode::decode_first(pending + std::string(length - pending.size(), filler)).value;
  };
  const unicode::Char lowest = completed_with('\x80');
  const unicode::Char highest = completed_with('\xBF');
  const bool alike = !unicode::is_stray_byte(lowest) && !unicode::is_stray_byte(highest) &&
                     alphabet_.is_uniform(lowest, highest) &&
                     alphabet_.is_uniform(unicode::stray_byte(0x80), unicode::stray_byte(0xFF));
  if (!alike) return pending;
  return representatives_
      .try_emplace({alphabet_.symbol_of(lowest), pending.size(), length}, pending)
      .first->second;
}

}  // namespace bsgrep::automata
