#pragma once

#include <cstdint>

#include "syntax/ast.hpp"
#include "syntax/frame.hpp"
#include "syntax/options.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::syntax {

/// What the automaton of a pattern reads.
enum class Unit : std::uint8_t { characters, bytes };

/// How a pattern sees the text. Each pattern has its own, so that none changes another, and those
/// with equal ones can share an automaton.
struct Reading {
  Preference preference = Preference::longest;
  /// A pattern that names CR sees it as data, whatever was asked.
  Frame frame;
  Unit unit = Unit::characters;
  /// The word characters that the automaton tells apart.
  unicode::WordRule words = unicode::WordRule::locale;
  /// Those of a match that must fill a word, and the edges of one that must fill a line.
  Words extent_words = Words::locale;
  Edge extent_edge = Edge::line;

  /// That of the characters in the pattern, given that of the options.
  [[nodiscard]] unicode::Locale pattern_locale(const unicode::Locale& given) const {
    return given.with_words(words);
  }
  /// That of what the automaton reads.
  [[nodiscard]] unicode::Locale text_locale(const unicode::Locale& given) const {
    return unit == Unit::bytes ? unicode::Locale::c() : pattern_locale(given);
  }

  /// What must hold before a match that is to fill a word or a line.
  [[nodiscard]] ast::Anchor start_of_extent() const {
    if (frame.extent == Extent::word) return {.assertion = no_word_before, .words = extent_words};
    return {line_start, extent_edge};
  }

  /// Whether an assertion of the automaton says all that `anchor` does.
  [[nodiscard]] bool can_express(const ast::Anchor& anchor) const;

  friend bool operator==(const Reading&, const Reading&) = default;
};

/// What makes a word in a dialect, until a pattern says otherwise.
unicode::WordRule word_rule_of(Dialect dialect, const Options& options);

/// `options` are those that the pattern was parsed with.
Reading reading_of(const Ast& pattern, const Options& options, Frame frame);

/// Whether the regular expression that is lowered from a pattern has just its matches.
bool is_regular(const Ast& pattern, const Reading& reading);

}  // namespace bsgrep::syntax
