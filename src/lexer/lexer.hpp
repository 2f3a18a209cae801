#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "automata/alphabet.hpp"
#include "automata/dfa.hpp"
#include "automata/nfa.hpp"
#include "lexer/spec.hpp"
#include "syntax/diagnostic.hpp"
#include "unicode/char_set.hpp"

namespace bsgrep::lexer {

/// What a byte that is not valid UTF-8 is matched as.
constexpr unicode::Char replacement_character = 0xFFFD;

/// The minimal DFA of all the rules together. It reads classes of characters, not bytes, so that
/// `\w` costs its table one column.
struct Lexer {
  automata::Alphabet alphabet;
  /// A state's tag is the place in `names` of the earliest rule that accepts there.
  automata::Dfa dfa;
  /// Each name once, in the order of the spec.
  std::vector<std::string> names;
  std::vector<syntax::Diagnostic> warnings;

  /// The state that no token goes on from, if there is one.
  [[nodiscard]] std::optional<automata::StateId> dead_state() const;

  /// log₂ of the distance in bytes at which a tokenizer notes its state; see Tokenizer.
  [[nodiscard]] unsigned checkpoint_shift() const;
};

/// Gives the automaton of a rule that names a file.
using AutomatonLoader = std::function<automata::Nfa(const Rule&)>;

/// Throws automata::TooLarge, and whatever `load` throws.
Lexer build_lexer(const Spec& spec, const unicode::CharSet& universe, const AutomatonLoader& load);

}  // namespace bsgrep::lexer
