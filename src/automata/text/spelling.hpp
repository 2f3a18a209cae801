#pragma once

#include <string>
#include <vector>

#include "unicode/char_set.hpp"
#include "unicode/locale.hpp"

namespace bsgrep::automata {

/// Writes sets of characters as expressions that read back as the same sets, and that hold no
/// invisible character. The spelling depends on the set alone.
class Speller {
 public:
  Speller();

  /// `a`, `\n`, `[,]`, `[^a-z]`, `.`, or for a long set `\w&~[a-c]|[+]`. It must not be empty.
  std::string spell(const unicode::CharSet& set);

  /// The characters that show as themselves: they have ink, and do not lean on a neighbour.
  [[nodiscard]] const unicode::CharSet& visible() const { return visible_; }

 private:
  struct NamedClass {
    std::string name;
    unicode::CharSet members;
  };

  [[nodiscard]] std::string spell_by_ranges(const unicode::CharSet& set) const;
  [[nodiscard]] std::string list(const unicode::CharSet& set) const;
  [[nodiscard]] std::string in_brackets(unicode::Char c) const;
  std::string spell_by_name(const unicode::CharSet& set, const NamedClass& near);
  const NamedClass* nearest_class(const unicode::CharSet& set);

  unicode::CharSet everything_;
  unicode::CharSet visible_;
  /// Loaded when the first long set is met.
  std::vector<NamedClass> named_;
};

/// `\x{2028}`.
std::string hex_escape(unicode::Char c);

bool is_ascii_letter_or_digit(unicode::Char c);

}  // namespace bsgrep::automata
