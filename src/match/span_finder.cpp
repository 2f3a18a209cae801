#include "match/span_finder.hpp"

#include <algorithm>

namespace bsgrep::match {
namespace {

using automata::Fate;
using automata::Side;
using automata::StateId;
using automata::Symbol;
using automata::Tag;

}  // namespace

SpanFinder::SpanFinder(const Plan& plan, const SpanPlan& span_plan)
    : alphabet_(plan.alphabet),
      lines_(plan.settings.lines),
      memory_limit_(plan.settings.sizes.cache),
      encoding_(plan.settings.syntax.locale.encoding()),

      stepper_(span_plan.positions, alphabet_),
      dfa_(stepper_) {
  if (span_plan.starts) starts_.emplace(*span_plan.starts, plan.settings);
  for (unicode::Char byte = 0; byte < may_start_.size(); ++byte) {
    const auto survives = [&](Side before) {
      return dfa_.fate(dfa_.next(dfa_.start(before), alphabet_.symbol_of(byte))) != Fate::rejected;
    };
    const bool is_whole = byte < 0x80 || encoding_ == unicode::Encoding::single_byte;
    may_start_[byte] =
        !is_whole || std::any_of(syntax::all_sides.begin(), syntax::all_sides.end(), survives);
    if (is_whole && byte != '\r' && byte != static_cast<std::uint8_t>(lines_.terminator)) {
      usual_letters_[byte] = letter_of({byte, 1});
    }
  }
}

void SpanFinder::start(std::string_view block) {
  block_ = block;
  from_ = 0;
  stretch_ = {0, starts_ ? 0 : block.size()};
  if (starts_) starts_->forget();
  memo_.clear();
}

void SpanFinder::resume_at(std::size_t offset) {
  if (offset < from_) memo_.expect_overlaps();
  from_ = offset;
}

std::optional<Span> SpanFinder::next() {
  while (true) {
    const std::size_t begin = next_start();
    if (begin >= block_.size()) return std::nullopt;
    const std::size_t end = longest_from(begin);
    from_ = std::max(end, begin + 1);
    if (end > begin) return Span{begin, end};
  }
}

std::size_t SpanFinder::next_start() {
  for (; from_ < block_.size(); from_ = stretch_.end) {
    if (starts_ && (from_ < stretch_.begin || from_ >= stretch_.end)) {
      starts_known_ = starts_->load(block_, from_);
      stretch_ = starts_->stretch();
    }
    const std::size_t start = starts_ && starts_known_ ? starts_->next(from_) : next_first_byte();
    if (start < stretch_.end) return start;
  }
  return block_.size();
}

std::size_t SpanFinder::next_first_byte() const {
  std::size_t at = from_;
  while (at < stretch_.end && !(may_start_[static_cast<std::uint8_t>(block_[at])] &&
                                unicode::is_char_boundary(block_, at, encoding_))) {
    ++at;
  }
  return at;
}

std::size_t SpanFinder::longest_from(std::size_t begin) {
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

bool SpanFinder::walk_until(std::size_t stop, Walk& walk) {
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

SpanFinder::Letter SpanFinder::unusual_letter_at(std::size_t offset) const {
  if (is_line_end(offset)) return {.side = Side::edge};
  return letter_of(unicode::decode_first(block_.substr(offset), encoding_));
}

SpanFinder::Letter SpanFinder::letter_of(unicode::Decoded c) const {
  const Symbol symbol = alphabet_.symbol_of(c.value);
  return {symbol, alphabet_.side_of(symbol), static_cast<std::uint8_t>(c.length)};
}

Side SpanFinder::side_before(std::size_t offset) const {
  if (offset == 0 || block_[offset - 1] == lines_.terminator) return Side::edge;
  return letter_of(unicode::decode_last({block_.data(), offset}, encoding_)).side;
}

bool SpanFinder::is_line_end(std::size_t offset) const {
  const auto is_terminator = [this](std::size_t at) {
    return at == block_.size() || block_[at] == lines_.terminator;
  };
  return is_terminator(offset) ||
         (block_[offset] == '\r' && lines_.final_cr == FinalCr::line_ending &&
          is_terminator(offset + 1));
}

}  // namespace bsgrep::match
