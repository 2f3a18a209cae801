#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>

#include "syntax/ast.hpp"
#include "syntax/lower/reading.hpp"
#include "syntax/tree.hpp"

// From syntax trees to the regular expression that followpos takes. Case, canonical equivalence,
// -w, -x and line endings become plain sets and assertions here, and what is not regular gives way
// to something that matches at least as much.
namespace bsgrep::syntax {

enum class Purpose : std::uint8_t {
  lines,  ///< only whether a line holds a match counts, so `(?<=a)b` may become `ab`
  spans,  ///< matches keep their ends, and what the expression cannot say is noted beside it
};

/// Whether an expression matches just what its patterns do, or more.
enum class Fidelity : std::uint8_t { exact, superset };

struct Lowered {
  /// Its root holds the alternation of the patterns. Alternatives stand in their order of priority.
  Tree tree;
  Fidelity fidelity = Fidelity::exact;
  /// For Purpose::spans: the construct that a node stands for, if that says more than the node.
  /// Such a node is a repeat or an assertion. A group or an atomic group is its child taken once,
  /// and a look-around is its child taken no times. Each pattern is a group 0.
  std::unordered_map<NodeId, ast::Construct> notes;
};

/// `locale` is that of the options. Throws Error past a limit.
Lowered lower(std::span<const Ast> patterns, const Reading& reading, const unicode::Locale& locale,
              Purpose purpose);

/// Adds the language of one regular pattern to `tree`. Throws likewise.
NodeId lower(const Ast& pattern, const unicode::Locale& locale, Tree& tree);

}  // namespace bsgrep::syntax
