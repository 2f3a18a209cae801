#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "match/rules/sketch.hpp"

namespace bsgrep::match {

/// Runs a sketch on one line, by backtracking. It gives up after a few steps for each byte, which
/// keeps the time linear; the table must then answer.
class SketchSearch {
 public:
  /// All the matches that start at one place.
  struct Matches {
    std::size_t begin;
    std::size_t nearest_end;
    std::size_t farthest_end;
  };

  SketchSearch(const Sketch& sketch, std::string_view line);

  /// Whether the line holds a match. `hint` is the likeliest start.
  bool holds_match(std::size_t hint);

  /// At the first place from `from` on that has any.
  std::optional<Matches> next_matches(std::size_t from);

  /// If so, the answers mean nothing.
  [[nodiscard]] bool gave_up() const { return steps_ > most_steps_; }
  [[nodiscard]] std::size_t steps() const { return steps_; }

 private:
  using Instruction = Sketch::Instruction;
  enum class Goal : std::uint8_t { any_end, every_end };

  bool search(std::size_t from);
  /// These tell whether the search is over.
  bool start_at(std::size_t place);
  bool run(const Instruction* next, std::size_t place, std::size_t depth);
  bool run_after_any_count(const Instruction* take, std::size_t place, std::size_t depth);
  bool accept(std::size_t end);

  /// Moves `place` over one character, if that is a member.
  bool step(const SetPool::Set& set, std::size_t& place) const;
  [[nodiscard]] bool holds(syntax::Assertion assertion, std::size_t place) const;

  const Sketch& sketch_;
  std::string_view line_;
  unicode::Encoding encoding_;
  Goal goal_ = Goal::any_end;
  std::size_t steps_ = 0;
  std::size_t most_steps_;
  std::size_t begin_ = 0;
  std::optional<Matches> found_;
};

}  // namespace bsgrep::match
