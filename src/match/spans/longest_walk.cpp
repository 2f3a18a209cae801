#include "match/spans/longest_walk.hpp"

namespace bsgrep::match {

using automata::Fate;
using automata::Side;
using automata::Symbol;
using automata::Tag;

LongestWalk::LongestWalk(const BareAutomaton& automaton, const Settings& settings)
    : alphabet_(automaton.alphabet),
      lines_(settings.lines),
      memory_limit_(settings.sizes.cache),
      encoding_(settings.syntax.locale.encoding()),
      stepper_(automaton.positions, alphabet_),
      dfa_(stepper_) {
  for (unicode::Char byte = 0; byte < usual_letters_.size(); ++byte) {
    const bool is_whole = byte < 0x80 || encoding_ == unicode::Encoding::single_byte;
    if (is_whole && byte != '\r' && byte != static_cast<std::uint8_t>(lines_.terminator)) {
      usual_letters_[byte] = letter_of({byte, 1});
    }
  }
}

void LongestWalk::start(std::string_view block) {
  block_ = block;
  last_end_ = 0;
  memo_.clear();
}

std::optional<std::size_t> LongestWalk::end_from(std::size_t begin) {
  if (begin < last_end_) memo_.expect_overlaps();
  last_end_ = longest_from(begin);
  const bool is_found = last_end_ > begin || dfa_.verdict(dfa_.start(side_before(begin)),
                                                          letter_at(begin).side) != Tag::none;
  return is_found ? std::optional(last_end_) : std::nullopt;
}

std::size_t LongestWalk::longest_from(std::size_t begin) {
  Walk walk{.state = dfa_.start(side_before(begin)), .at = begin, .longest = begin};
  // Most walks are short, and need not stop at a checkpoint while there is nothing to learn there.
  const std::size_t first_checkpoint = begin / WalkMemo::spacing + (memo_.empty() ? 2 : 1);
  for (std::size_t checkpoint = first_checkpoint;; ++checkpoint) {
    if (dfa_.memory() > memory_limit_) walk.state = dfa_.forget_all_but(walk.state);
    const std::size_t longest_before = walk.longest;
    const bool goes_on = walk_until(checkpoint * WalkMemo::spacing, walk);
    if (walk.longest != longest_before) memo_.found_match();
    if (!goes_on) break;
    if (const auto known = memo_.pass(checkpoint, dfa_.fingerprint(walk.state))) {
      if (*known >= walk.at) walk.longest = *known;
      break;
    }
  }
  memo_.end_walk(walk.longest);
  return walk.longest;
}

bool LongestWalk::walk_until(std::size_t stop, Walk& walk) {
  auto [state, at, longest] = walk;
  while (at < stop && dfa_.fate(state) != Fate::rejected) {
    const Letter letter = letter_at(at);
    longest = dfa_.verdict(state, letter.side) == Tag::none ? longest : at;
    if (letter.side == Side::edge) break;
    state = dfa_.next(state, letter.symbol);
    at += letter.length;
  }
  walk = {state, at, longest};
  return at >= stop;
}

LongestWalk::Letter LongestWalk::unusual_letter_at(std::size_t offset) const {
  if (block_[offset] == lines_.terminator || lines_.is_final_cr(block_, offset)) return {};
  return letter_of(unicode::decode_first(block_.substr(offset), encoding_));
}

LongestWalk::Letter LongestWalk::letter_of(unicode::Decoded c) const {
  const Symbol symbol = alphabet_.symbol_of(c.value);
  return {symbol, alphabet_.side_of(symbol), static_cast<std::uint8_t>(c.length)};
}

Side LongestWalk::side_before(std::size_t offset) const {
  if (offset == 0 || block_[offset - 1] == lines_.terminator) return Side::edge;
  return letter_of(unicode::decode_last({block_.data(), offset}, encoding_)).side;
}

}  // namespace bsgrep::match
