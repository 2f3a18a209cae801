#pragma once

#include <algorithm>
#include <cstring>

#include "match/backtrack/backtracker.hpp"

namespace bsgrep::match {

/// One search for a way from an instruction to its `accept`. It lives in registers, so all on its
/// usual path is inlined.
template <bool remembers>
class Backtracker::Machine {
 public:
  Machine(Backtracker& owner, const Instruction* first, std::size_t at, Goal goal, Steps credit)
      : owner_(owner),
        text_(owner.text_),
        limit_(goal.limit),
        ending_(goal.ending),
        base_(owner.stack_.size()),
        next_(first),
        at_(at),
        credit_(credit) {}

  /// Where the match ends, or `unset`. It means nothing if the credit is spent.
  [[gnu::always_inline]] std::size_t run() {
    do {
      while (step()) {
      }
      if (next_ == nullptr && settles()) break;
    } while (credit_ >= 0 && backtrack());
    return best_;
  }

  [[nodiscard]] Steps credit() const { return credit_; }

 private:
  /// A run or a comparison covers this many bytes in the time of an instruction.
  static constexpr std::size_t bytes_per_step = 16;
  /// Hashing a state with its groups, and a miss of the cache.
  static constexpr Backtracker::Steps steps_per_visit_with_groups = 100;
  /// A plain run that needs a deeper stack is better left to the DFA, whose memory is bounded.
  static constexpr std::size_t most_plain_frames = 1 << 16;

  static std::size_t most_of(syntax::Bounds bounds) {
    return bounds.max == syntax::Bounds::unlimited ? ~std::size_t{0} : bounds.max;
  }

  /// The length of the text at the start of `rest` that differs from `wanted` only in case.
  static std::optional<std::size_t> caseless_length(std::string_view wanted, std::string_view rest,
                                                    const unicode::Locale& locale) {
    std::size_t length = 0;
    while (!wanted.empty()) {
      if (length == rest.size()) return std::nullopt;
      const unicode::Decoded a = unicode::decode_first(wanted, locale.encoding());
      const unicode::Decoded b = unicode::decode_first(rest.substr(length), locale.encoding());
      if (a.value != b.value && locale.fold(a.value) != locale.fold(b.value)) return std::nullopt;
      wanted.remove_prefix(a.length);
      length += b.length;
    }
    return length;
  }

  using Operation = Instruction::Operation;

  /// Carries out one instruction, and tells whether the way goes on. If it has arrived, no
  /// instruction is next.
  [[gnu::always_inline]] bool step() {
    const Instruction& now = *next_++;
    switch (now.operation) {
      case Operation::text: return take_text(now.text);
      case Operation::one: return at_ < limit_ && advance(now.set->length_at(text_, at_));
      case Operation::run:
      case Operation::possessive_run: return take_run(now);
      case Operation::lazy_run: return start_lazy_run(now);
      case Operation::split: return split(now);
      case Operation::jump: return go_to(now.target);
      case Operation::anchor: return now.anchor->holds(text_, at_);
      case Operation::begin_pattern: return set_slots(0, slot(0), now.number);
      case Operation::keep: return set_slots(0, at_, slot(1));
      case Operation::open_group: return set_slots(slots_per_group * now.number + 2, at_, 0);
      case Operation::close_group:
        return set_slots(slots_per_group * now.number, slot(slots_per_group * now.number + 2), at_);
      case Operation::begin_round: ++empty_rounds_; return true;
      case Operation::end_round:
        if (empty_rounds_ == 0) return true;
        --empty_rounds_;
        return go_to(now.target);
      case Operation::back_reference:
      case Operation::caseless_back_reference: return take_again(now);
      case Operation::accept: next_ = nullptr; return false;
      case Operation::fail: return false;
      default: return run_body(now);
    }
  }

  /// After an arrival: tells whether the search is over.
  [[gnu::always_inline]] bool settles() {
    if (ending_ == Ending::at_limit && at_ != limit_) return false;
    if (best_ != unset && at_ <= best_) return false;
    best_ = at_;
    const bool is_over = ending_ != Ending::longest || owner_.stack_.empty();
    owner_.has_best_slots_ = !is_over;
    if (!is_over) std::copy(owner_.slots_.begin(), owner_.slots_.end(), owner_.best_slots_.begin());
    return is_over;
  }

  [[gnu::always_inline]] bool backtrack() {
    std::vector<Frame>& stack = owner_.stack_;
    while (stack.size() > base_) {
      const Frame frame = stack.back();
      stack.pop_back();
      --credit_;
      if (frame.kind == Frame::Kind::slots) {
        owner_.slots_[frame.count] = frame.at;
        owner_.slots_[frame.count + 1] = frame.bound;
        continue;
      }
      next_ = frame.instruction;
      at_ = frame.at;
      empty_rounds_ = frame.count;
      if (frame.kind == Frame::Kind::choice) return true;
      const Instruction& run = *next_++;
      if (frame.kind == Frame::Kind::shorter_run ? give_back(run, frame.bound)
                                                 : take_one_more(run, frame.bound)) {
        return true;
      }
    }
    return false;
  }

  [[gnu::always_inline]] bool advance(std::size_t length) {
    at_ += length;
    if (length > 0) empty_rounds_ = 0;
    return length > 0;
  }

  [[gnu::always_inline]] bool go_to(Label label) {
    next_ = &owner_.program_.instructions[static_cast<std::size_t>(label)];
    return true;
  }

  [[gnu::always_inline]] bool take_text(std::string_view wanted) {
    if (wanted.size() > limit_ - at_) return false;
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      if (text_[at_ + i] != wanted[i]) return false;
    }
    return advance(wanted.size());
  }

  [[nodiscard, gnu::always_inline]] bool allows(Guard guard) const {
    return guard.finishes != Certainty::never || at_ == limit_ ||
           !guard.misfits->contains(text_[at_]);
  }

  [[gnu::always_inline]] bool split(const Instruction& now) {
    --credit_;
    if (!is_first_visit(now)) return false;
    const bool has_fallback = allows(now.fallback_guard);
    if (!allows(now.guard)) return has_fallback && go_to(now.fallback);
    if (has_fallback) {
      // Nothing older than a way that is sure to match will be tried.
      if (now.fallback_guard.finishes == Certainty::surely && ending_ == Ending::first &&
          base_ == 0) {
        owner_.stack_.clear();
      }
      go_to(now.fallback);
      push({Frame::Kind::choice, empty_rounds_, next_, at_, 0});
    }
    return credit_ >= 0 && go_to(now.target);
  }

  /// Whether each place inside a run counts as a visit. Without that, `a*a*b` is quadratic.
  [[nodiscard, gnu::always_inline]] bool visits_inside(const Instruction& run) const {
    return remembers && run.bounds.max == syntax::Bounds::unlimited &&
           owner_.program_.referenced.empty();
  }

  [[gnu::always_inline]] bool take_least(const Instruction& run) {
    std::size_t lacking = run.bounds.min;
    advance(run.set->take(text_, at_, limit_, lacking) - at_);
    credit_ -= static_cast<Steps>(run.bounds.min / bytes_per_step);
    return lacking == 0;
  }

  [[gnu::always_inline]] bool take_run(const Instruction& run) {
    if (visits_inside(run)) return take_run_with_visits(run);
    if (!is_first_visit(run)) return false;
    std::size_t left = most_of(run.bounds);
    const std::size_t end = run.set->take(text_, at_, limit_, left);
    const std::size_t count = most_of(run.bounds) - left;
    credit_ -= static_cast<Steps>(1 + count / bytes_per_step);
    if (count < run.bounds.min) return false;
    if (run.operation == Operation::run && count > run.bounds.min) {
      if (count == end - at_) {
        advance(run.bounds.min);
      } else {
        take_least(run);
      }
      push({Frame::Kind::shorter_run, empty_rounds_, &run, end, at_});
    }
    advance(end - at_);
    return true;
  }

  [[gnu::always_inline]] bool take_run_with_visits(const Instruction& run) {
    if (!take_least(run) || !is_first_visit(run)) return false;
    std::size_t end = at_;
    while (end < limit_) {
      const std::size_t length = run.set->length_at(text_, end);
      if (length == 0 || !owner_.visits_.is_first(end + length, run.visit_bit)) break;
      end += length;
    }
    if (run.operation == Operation::run && end > at_) {
      push({Frame::Kind::shorter_run, empty_rounds_, &run, end, at_});
    }
    advance(end - at_);
    return true;
  }

  /// Shortens a run to the next place from which what follows could go on.
  [[gnu::always_inline]] bool give_back(const Instruction& run, std::size_t shortest) {
    // Once a way that is sure to finish has done so, a shorter run cannot do better.
    const Certainty useful = best_ == unset ? Certainty::surely : Certainty::maybe;
    const bool may_finish = run.guard.finishes != Certainty::never &&
                            run.guard.finishes <= useful && ending_ != Ending::at_limit;
    const std::size_t from = at_;
    do {
      if (!may_finish) at_ = run.guard.misfits->begin(text_, at_, shortest);
      if (at_ == shortest) return false;
      --at_;
    } while (!unicode::is_char_boundary(text_, at_, owner_.encoding_));
    credit_ -= static_cast<Steps>((from - at_) / bytes_per_step);
    if (at_ > shortest) {
      push({Frame::Kind::shorter_run, empty_rounds_, &run, at_, shortest});
      empty_rounds_ = 0;
    }
    return true;
  }

  [[gnu::always_inline]] bool start_lazy_run(const Instruction& run) {
    if (!visits_inside(run) && !is_first_visit(run)) return false;
    return take_least(run) && stop_lazy_run(run, most_of(run.bounds) - run.bounds.min);
  }

  [[gnu::always_inline]] bool take_one_more(const Instruction& run, std::size_t left) {
    return at_ < limit_ && advance(run.set->length_at(text_, at_)) && stop_lazy_run(run, left - 1);
  }

  /// Takes up to `left` members, until what follows could go on.
  [[gnu::always_inline]] bool stop_lazy_run(const Instruction& run, std::size_t left) {
    for (;; --left, --credit_) {
      if (visits_inside(run)) {
        if (!is_first_visit(run)) return false;
      } else if (run.guard.finishes == Certainty::never) {
        const std::size_t length =
            run.skipped->end(text_, at_, at_ + std::min(left, limit_ - at_)) - at_;
        advance(length);
        left -= length;
        credit_ -= static_cast<Steps>(length / bytes_per_step);
      }
      if (allows(run.guard)) break;
      if (left == 0 || !advance(run.set->length_at(text_, at_))) return false;
    }
    if (left > 0) push({Frame::Kind::longer_run, empty_rounds_, &run, at_, left});
    return true;
  }

  [[gnu::always_inline]] bool take_again(const Instruction& reference) {
    const std::size_t begin = slot(slots_per_group * reference.number);
    if (begin == unset) return false;
    const std::string_view wanted(text_.data() + begin,
                                  slot(slots_per_group * reference.number + 1) - begin);
    if (wanted.empty()) return true;
    const TextFormat& format = owner_.program_.format;
    if (reference.operation == Operation::caseless_back_reference) {
      credit_ -= static_cast<Steps>(wanted.size() / bytes_per_step);
      const std::string_view rest = text_.substr(at_, limit_ - at_);
      if (!advance(caseless_length(wanted, rest, format.locale).value_or(0))) return false;
    } else {
      if (wanted.size() > limit_ - at_ || text_[at_] != wanted[0]) return false;
      credit_ -= static_cast<Steps>(wanted.size() / (4 * bytes_per_step));
      if (std::memcmp(&text_[at_], wanted.data(), wanted.size()) != 0) return false;
      advance(wanted.size());
    }
    return unicode::is_char_boundary(text_, at_, owner_.encoding_) &&
           (format.reach == syntax::Reach::text || !format.lines.is_final_cr(text_, at_ - 1));
  }

  [[gnu::always_inline]] bool run_body(const Instruction& head) {
    Steps credit = credit_;
    const std::size_t end = owner_.run_body(head, at_, credit);
    credit_ = credit;
    if (end == unset || end > limit_) return false;
    advance(end - at_);
    return go_to(head.target);
  }

  [[gnu::always_inline]] bool is_first_visit(const Instruction& choice) {
    if constexpr (!remembers) return true;
    const std::size_t bit = choice.visit_bit + empty_rounds_;
    if (owner_.program_.referenced.empty()) return owner_.visits_.is_first(at_, bit);
    credit_ -= steps_per_visit_with_groups;
    return owner_.is_first_visit_with_groups(at_, bit);
  }

  [[nodiscard, gnu::always_inline]] std::size_t slot(std::size_t index) const {
    return owner_.slots_[index];
  }

  [[gnu::always_inline]] bool set_slots(std::size_t index, std::size_t first, std::size_t second) {
    // With nothing to go back to, there is nothing to undo.
    if (!owner_.stack_.empty()) {
      push({Frame::Kind::slots, static_cast<std::uint32_t>(index), nullptr, slot(index),
            slot(index + 1)});
    }
    owner_.slots_[index] = first;
    owner_.slots_[index + 1] = second;
    return true;
  }

  [[gnu::always_inline]] void push(const Frame& frame) {
    if (owner_.stack_.size() >= most_plain_frames) [[unlikely]] {
      if (!remembers && owner_.program_.is_linear) credit_ = -1;
      if (owner_.stack_.size() >= backtracking_memory / sizeof(Frame)) refuse_for_memory();
    }
    owner_.stack_.push_back(frame);
  }

  Backtracker& owner_;
  std::string_view text_;
  std::size_t limit_;
  Ending ending_;
  /// The frames below are those of the search that this one is a part of.
  std::size_t base_;
  const Instruction* next_;
  std::size_t at_;
  /// How many of the innermost open rounds began at this place.
  std::uint32_t empty_rounds_ = 0;
  std::size_t best_ = unset;
  Steps credit_;
};

}  // namespace bsgrep::match
