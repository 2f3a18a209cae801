#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "automata/ids.hpp"
#include "syntax/tree.hpp"
#include "unicode/char_set.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::automata {

using syntax::Side;

/// Whether an assertion in `tree` tells word characters from others.
bool concerns_words(const syntax::Tree& tree);

/// A set of symbols, as bits from its lowest to its highest.
class SymbolSet {
 public:
  /// `symbols` may come in any order, and more than once.
  explicit SymbolSet(std::span<const Symbol> symbols);

  [[nodiscard]] bool contains(Symbol symbol) const {
    const std::size_t bit = index(symbol) - lowest_;
    return bit < bits_.size() && bits_[bit];
  }

 private:
  std::size_t lowest_ = 0;
  std::vector<bool> bits_;
};

/// The coarsest partition of a universe of characters that respects some sets. Automata work on
/// its parts, so `\w` costs them no more than `a`. Symbols are ordered by their lowest character.
class Alphabet {
 public:
  /// The symbol of a character outside the universe.
  static constexpr Symbol outside = static_cast<Symbol>(~0U);

  /// The members of `words` count as Side::word. Both constructors throw TooLarge.
  Alphabet(std::span<const unicode::CharSet> sets, const unicode::CharSet& universe,
           const unicode::CharSet& words = {});

  /// For every expression in `tree`. Word characters are set apart only if an assertion asks.
  Alphabet(const syntax::Tree& tree, const unicode::CharSet& universe,
           const unicode::Locale& locale);

  [[nodiscard]] std::size_t size() const { return sides_.size(); }

  [[nodiscard]] Symbol symbol_of(unicode::Char c) const {
    return c < low_symbols_.size() ? low_symbols_[c] : symbols_[stretch_of(c)];
  }
  [[nodiscard]] Side side_of(Symbol symbol) const { return sides_[index(symbol)]; }

  /// Whether all from `first` to `last` are one symbol.
  [[nodiscard]] bool is_uniform(unicode::Char first, unicode::Char last) const;

  /// `set` must be one of those that the alphabet was made for.
  [[nodiscard]] SymbolSet symbols_in(const unicode::CharSet& set) const;

  /// The characters of each symbol.
  [[nodiscard]] std::vector<unicode::CharSet> characters() const;
  [[nodiscard]] unicode::CharSet characters_in(const SymbolSet& symbols) const;
  [[nodiscard]] unicode::CharSet word_characters() const;
  [[nodiscard]] unicode::CharSet universe() const;

 private:
  [[nodiscard]] std::size_t stretch_of(unicode::Char c) const;
  template <class Visit>
  void for_each_stretch(const unicode::CharSet& set, Visit visit) const;
  template <class Predicate>
  unicode::CharSet characters_where(Predicate holds) const;

  /// Stretch i holds the characters from starts_[i] up to the next start, and is symbols_[i].
  std::vector<unicode::Char> starts_;
  std::vector<Symbol> symbols_;
  std::array<Symbol, 256> low_symbols_{};
  std::vector<Side> sides_;
};

}  // namespace bsgrep::automata
