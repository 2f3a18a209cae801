#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "match/backtrack/first_bytes.hpp"
#include "match/backtrack/program.hpp"
#include "match/lazy.hpp"
#include "match/settings.hpp"
#include "match/spans/longest_walk.hpp"
#include "match/streams/program.hpp"
#include "syntax/lower/lower.hpp"

namespace bsgrep::match {

std::shared_ptr<TestPool> test_pool_for(const Settings& settings);

/// What finding the matches themselves takes, which most searches never ask for. Its larger parts
/// are made only when they are needed, and may then throw std::runtime_error past a limit.
class SpanPlan {
 public:
  /// `lowered` is for spans. Plans with the same settings may share `tests`, if they stay on one
  /// thread.
  SpanPlan(syntax::Lowered lowered, syntax::Dialect dialect, Settings settings,
           std::shared_ptr<TestPool> tests = {});

  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] syntax::Preference preference() const { return preference_of(dialect_); }
  [[nodiscard]] const FirstBytes& first_bytes() const {
    return beginnings_.of(lowered_.tree.root());
  }
  /// The bytes that no match starts with.
  [[nodiscard]] const simd::ByteRun& misfits() const { return *misfits_; }
  [[nodiscard]] bool starts_with_line() const { return starts_with_line_; }

  /// Whether the DFA of the bare pattern knows just where its matches start, and the longest end.
  [[nodiscard]] bool has_automaton() const;
  [[nodiscard]] const BareAutomaton& automaton() const;

  /// Set operators have no order of trying, and so no program.
  [[nodiscard]] bool has_program() const { return !has_set_operators_; }
  [[nodiscard]] const Program& program() const;
  /// Whether trying its ways one by one is likely to beat the DFA, which follows all at once.
  [[nodiscard]] bool suits_backtracking() const;

  /// The bit streams that tell where a match may start.
  [[nodiscard]] const std::optional<StreamProgram>& starts() const { return starts_; }

 private:
  syntax::Dialect dialect_;
  Settings settings_;
  syntax::Lowered lowered_;
  Beginnings beginnings_;
  std::shared_ptr<TestPool> tests_;
  const simd::ByteRun* misfits_;
  /// The same language as the root, for the automata.
  syntax::NodeId simplified_;
  bool has_set_operators_ = false;
  bool starts_with_line_ = false;
  std::optional<StreamProgram> starts_;
  Lazy<BareAutomaton> automaton_;
  Lazy<Program> program_;
};

}  // namespace bsgrep::match
