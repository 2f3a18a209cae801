#include "match/backtrack/backtracker.hpp"

#include <algorithm>

#include "match/backtrack/machine.hpp"

namespace bsgrep::match {

Backtracker::Backtracker(const Program& program)
    : program_(program),
      encoding_(program.format.locale.encoding()),
      slots_(slots_per_group * (program.group_count + 1)),
      best_slots_(slots_.size()),
      visits_(program.visit_bits),
      groups_(program.group_count + 1) {}

void Backtracker::start(std::string_view block) {
  text_ = block;
  visits_.clear();
  visits_with_groups_.clear();
}

Backtracker::Outcome Backtracker::run_plainly(std::size_t begin, Goal goal, Steps& credit) {
  return run<false>(begin, goal, credit);
}

Backtracker::Outcome Backtracker::run_with_visits(std::size_t begin, Goal goal, Steps& credit) {
  visits_.advance_to(begin);
  const Outcome outcome = run<true>(begin, goal, credit);
  // The way to a match has not failed.
  if (outcome == Outcome::matched) visits_.forget(begin, match_.end);
  if (outcome != Outcome::failed) visits_with_groups_.clear();
  return outcome;
}

template <bool remembers>
Backtracker::Outcome Backtracker::run(std::size_t begin, Goal goal, Steps& credit) {
  stack_.clear();
  slots_[0] = begin;
  slots_[1] = 0;
  for (std::size_t i = slots_per_group; i < slots_.size(); i += slots_per_group) slots_[i] = unset;
  Machine<remembers> machine(*this, program_.instructions.data(), begin, goal, credit - 1);
  const std::size_t end = machine.run();
  credit = machine.credit();
  if (credit < 0) return Outcome::overspent;
  if (end == unset) return Outcome::failed;
  if (has_best_slots_) slots_.swap(best_slots_);
  match_ = {{slots_[0], end}, static_cast<PatternId>(slots_[1])};
  return Outcome::matched;
}

std::size_t Backtracker::run_body(const Instruction& head, std::size_t at, Steps& credit) {
  using Operation = Instruction::Operation;
  const bool looks_behind =
      head.operation == Operation::look_behind || head.operation == Operation::negative_look_behind;
  const bool is_negative = head.operation == Operation::negative_look_ahead ||
                           head.operation == Operation::negative_look_behind;
  // So that the stack is not empty, and the body's groups can be undone.
  stack_.push_back({Frame::Kind::slots, 0, nullptr, slots_[0], slots_[1]});
  const auto base = static_cast<std::ptrdiff_t>(stack_.size());
  const Goal goal = looks_behind ? Goal{Ending::at_limit, at} : Goal{Ending::first, text_.size()};
  std::size_t end = unset;
  for (std::size_t begin = at, back = 0; credit >= 0; ++back) {
    Machine<false> machine(*this, &head + 1, begin, goal, credit - 1);
    end = machine.run();
    credit = machine.credit();
    if (end != unset || !looks_behind || begin == 0 || back == head.bounds.max) break;
    begin -= unicode::decode_last(text_.substr(0, begin), encoding_).length;
  }
  // The body is never tried again, but its groups may have to be undone.
  const auto is_choice = [](const Frame& frame) { return frame.kind != Frame::Kind::slots; };
  stack_.erase(std::remove_if(stack_.begin() + base, stack_.end(), is_choice), stack_.end());
  if (credit < 0 || (end != unset) == is_negative) return unset;
  return head.operation == Operation::atomic ? end : at;
}

bool Backtracker::is_first_visit_with_groups(std::size_t at, std::size_t bit) {
  state_ = {at, bit};
  for (const std::uint32_t group : program_.referenced) {
    const std::size_t* const slots = &slots_[slots_per_group * group];
    state_.insert(state_.end(), slots, slots + slots_per_group - 1);
  }
  return visits_with_groups_.is_first(state_);
}

Groups Backtracker::groups() {
  groups_[0] = match_;
  for (std::size_t group = 1; group < groups_.size(); ++group) {
    const Span span{slots_[slots_per_group * group], slots_[slots_per_group * group + 1]};
    groups_[group] = span.begin == unset ? std::nullopt : std::optional(span);
  }
  return groups_;
}

}  // namespace bsgrep::match
