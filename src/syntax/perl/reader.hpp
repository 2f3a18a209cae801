#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "syntax/ast.hpp"
#include "syntax/cursor.hpp"
#include "syntax/frame.hpp"

namespace bsgrep::syntax::perl {

/// What (?imnsxUJ) switch on.
struct Flags {
  bool caseless = false;
  bool multiline = false;
  bool no_auto_capture = false;
  bool dot_all = false;
  bool free_spacing = false;
  bool free_spacing_in_brackets = false;
  bool ungreedy = false;
  bool duplicate_names = false;
};

/// The place in a Perl pattern, and what holds there. The readers of its parts share one.
///
/// They never fail. What they do not know, and what may be wrong, they `doubt`, and PCRE2 then
/// judges and runs the whole pattern. So a pattern is never misread, and a fault gets PCRE2's
/// words.
struct Reader {
  Cursor cursor;
  Dialect dialect;
  Flags flags;
  /// Between \Q and \E.
  bool quoting = false;
  bool doubtful = false;
  /// Whether it has met something that extended syntax does not have.
  bool beyond_posix = false;

  void doubt() { doubtful = true; }

  [[nodiscard]] const unicode::Locale& locale() const { return cursor.options().locale; }
  [[nodiscard]] bool is_friendly() const { return dialect == Dialect::friendly_perl; }
  [[nodiscard]] Folding folding() const { return flags.caseless ? Folding::locale : Folding::none; }
  [[nodiscard]] Accents accents() const {
    return cursor.options().joins_accents() ? Accents::either_spelling : Accents::as_typed;
  }

  /// The next byte, or 0 at the end.
  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return ahead < cursor.rest().size() ? cursor.rest()[ahead] : '\0';
  }

  /// Takes \Q and \E for as long as they come.
  void take_quote_marks();
  unicode::Char take_character();
  /// Takes up to `most` digits. Nothing if there is none; a number past any limit is capped.
  std::optional<std::uint32_t> take_number(std::uint32_t base = 10, std::size_t most = ~0U);
  /// Takes all up to and with `end`, and gives what lies before it.
  std::string_view take_through(char end);
};

}  // namespace bsgrep::syntax::perl
