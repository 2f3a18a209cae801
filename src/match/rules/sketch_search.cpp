#include "match/rules/sketch_search.hpp"

#include <algorithm>

namespace bsgrep::match {
namespace {

/// About four times what the table would take for the line. Real rules need less than one a byte.
constexpr std::size_t steps_per_byte = 8;
constexpr std::size_t spare_steps = 1000;
/// Each round of a repeated group takes a frame of the stack.
constexpr std::size_t deepest_backtracking = 200;

}  // namespace

SketchSearch::SketchSearch(const Sketch& sketch, std::string_view line)
    : sketch_(sketch),
      line_(line),
      encoding_(sketch.locale.encoding()),
      most_steps_(spare_steps + steps_per_byte * line.size()) {}

bool SketchSearch::holds_match(std::size_t hint) {
  goal_ = Goal::any_end;
  return (hint != 0 && hint < line_.size() && start_at(hint)) || search(0);
}

std::optional<SketchSearch::Matches> SketchSearch::next_matches(std::size_t from) {
  goal_ = Goal::every_end;
  found_.reset();
  if (from <= line_.size()) search(from);
  return found_;
}

bool SketchSearch::search(std::size_t from) {
  if (start_at(from)) return true;
  const simd::ByteSet& first_bytes = sketch_.first_bytes;
  if (first_bytes.none() || from == line_.size()) return false;
  for (std::size_t place = from + 1; place < line_.size(); ++place) {
    if (first_bytes[static_cast<std::uint8_t>(line_[place])] && start_at(place)) return true;
  }
  return first_bytes.all() && start_at(line_.size());
}

bool SketchSearch::start_at(std::size_t place) {
  if (!unicode::is_char_boundary(line_, place, encoding_)) return false;
  begin_ = place;
  return run(sketch_.instructions.data(), place, 0) || found_.has_value();
}

bool SketchSearch::run(const Instruction* next, std::size_t place, std::size_t depth) {
  using Operation = Instruction::Operation;
  if (depth > deepest_backtracking) steps_ = most_steps_;
  while (++steps_ <= most_steps_) {
    const Instruction& here = *next++;
    switch (here.operation) {
      case Operation::take:
        for (std::uint32_t count = 0; count < here.bounds.min; ++count, ++steps_) {
          if (!step(*here.set, place)) return false;
        }
        if (here.bounds.max != here.bounds.min) return run_after_any_count(&here, place, depth);
        break;
      case Operation::check:
        if (!holds(here.assertion, place)) return false;
        break;
      case Operation::fork:
        if (run(next, place, depth + 1)) return true;
        [[fallthrough]];
      case Operation::jump: next = &sketch_.instructions[here.target]; break;
      case Operation::accept: return accept(place);
    }
  }
  return true;
}

bool SketchSearch::accept(std::size_t end) {
  const Matches so_far = found_.value_or(Matches{begin_, end, end});
  found_ = {begin_, std::min(so_far.nearest_end, end), std::max(so_far.farthest_end, end)};
  return goal_ == Goal::any_end;
}

/// `place` is past the members that `take` must have.
bool SketchSearch::run_after_any_count(const Instruction* take, std::size_t place,
                                       std::size_t depth) {
  const Instruction* const next = take + 1;
  const bool needs_member = next->operation == Instruction::Operation::take && next->bounds.min > 0;
  for (std::uint32_t count = take->bounds.min;; ++count, ++steps_) {
    std::size_t ahead = place;
    if ((!needs_member || step(*next->set, ahead)) && run(next, place, depth + 1)) return true;
    if (count == take->bounds.max || !step(*take->set, place)) return false;
  }
}

bool SketchSearch::step(const SetPool::Set& set, std::size_t& place) const {
  if (place == line_.size()) return false;
  const auto byte = static_cast<std::uint8_t>(line_[place]);
  if (byte < 0x80) {
    ++place;
    return set.low[byte];
  }
  const unicode::Decoded c = unicode::decode_first(line_.substr(place), encoding_);
  place += c.length;
  return set.all->contains(c.value);
}

bool SketchSearch::holds(syntax::Assertion assertion, std::size_t place) const {
  using syntax::Side;
  const auto side_of = [this](unicode::Decoded c) {
    return sketch_.locale.is_word(c.value) ? Side::word : Side::other;
  };
  return assertion.holds(
      place == 0 ? Side::edge : side_of(unicode::decode_last(line_.substr(0, place), encoding_)),
      place == line_.size() ? Side::edge
                            : side_of(unicode::decode_first(line_.substr(place), encoding_)));
}

}  // namespace bsgrep::match
