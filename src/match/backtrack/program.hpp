#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "match/backtrack/character_tests.hpp"
#include "match/backtrack/first_bytes.hpp"
#include "simd/byte_run.hpp"
#include "syntax/lower/lower.hpp"

namespace bsgrep::match {

/// The place of an instruction in its program.
enum class Label : std::uint32_t {};

/// What some way through a program needs of the next byte. It spares trying most ways that fail.
struct Guard {
  /// The bytes with which it cannot go on,
  const simd::ByteRun* misfits = nullptr;
  /// and whether it can finish without taking any.
  Certainty finishes = Certainty::never;
};

struct Instruction {
  enum class Operation : std::uint8_t {
    text,            ///< the bytes of `text`
    one,             ///< a member of `set`
    run,             ///< `bounds` members of `set`, as many as can be; `guard` is for what follows
    possessive_run,  ///< the same, where giving some back cannot help
    lazy_run,        ///< the same, as few as can be
    split,           ///< go to `target` or, failing that, to `fallback`
    jump,
    anchor,
    begin_pattern,  ///< the one with `number`
    open_group,     ///< likewise
    close_group,
    keep,
    begin_round,  ///< of a loop whose body can be empty
    end_round,    ///< if it was, go to `target`, as Perl does
    back_reference,
    caseless_back_reference,
    // A body follows these, up to its `accept`; then they go on at `target`.
    atomic,
    look_ahead,
    negative_look_ahead,
    look_behind,  ///< by `bounds.max` characters at most
    negative_look_behind,
    accept,
    fail,
  };

  Operation operation;
  std::uint32_t number = 0;
  /// The first of its bits in a row of visits, if it makes a choice.
  std::uint32_t visit_bit = 0;
  Label target{};
  Label fallback{};
  syntax::Bounds bounds;
  Guard guard;
  Guard fallback_guard;
  const SetTest* set = nullptr;
  /// For a lazy run: the members that its guard rules out.
  const simd::ByteRun* skipped = nullptr;
  const AnchorTest* anchor = nullptr;
  std::string_view text;
};

/// A lowered expression as instructions for the backtracker, whose order of trying is Perl's.
struct Program {
  TextFormat format;
  std::vector<Instruction> instructions;
  std::size_t group_count = 0;
  /// The groups that are referred back to.
  std::vector<std::uint32_t> referenced;
  std::size_t visit_bits = 0;
  std::size_t split_count = 0;
  /// Whether a record of visits makes its time linear.
  bool is_linear = true;
  /// Whether only that record stops its loops from going round without taking anything.
  bool needs_visits = false;
};

/// What a round of a loop that takes nothing leads to.
enum class EmptyRounds : std::uint8_t {
  end_the_loop,  ///< as in Perl
  are_dropped,   ///< as in ripgrep, whose automaton is never twice in one state at one place
};

/// `lowered` is for spans, and has no set operators. The program points into `tests`. Throws
/// std::runtime_error past a limit.
Program compile_program(const syntax::Lowered& lowered, const Beginnings& beginnings,
                        TestPool& tests, EmptyRounds empty_rounds);

}  // namespace bsgrep::match
