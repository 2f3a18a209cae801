#pragma once

#include <clocale>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "unicode/char_set.hpp"
#include "unicode/classes.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::unicode {

/// Which characters beyond ASCII make words.
enum class WordRule : std::uint8_t {
  locale,      ///< letters and digits
  with_marks,  ///< those, and the marks that letters take
  ascii,       ///< none
  unicode,     ///< those of ripgrep's \w
  ucp,         ///< those of PCRE2's \w under PCRE2_UCP
};

/// Which characters differ only in case. The last two are Unicode's simple case folding, each in
/// the version that its engine has.
enum class CaseRule : std::uint8_t { locale, ripgrep, pcre2 };

/// What characters there are, and their classes and cases. Immutable, and cheap to copy.
class Locale {
 public:
  /// 256 bytes, of which only ASCII has classes and cases.
  static Locale c();
  static Locale utf8();
  /// The one that the environment names. The C library is sure to follow it only in a Scope.
  /// Throws std::runtime_error for a multi-byte encoding other than UTF-8.
  static Locale from_environment();

  /// The same but for one rule. A single-byte locale keeps its own.
  [[nodiscard]] Locale with_words(WordRule rule) const;
  [[nodiscard]] Locale with_cases(CaseRule rule) const;

  [[nodiscard]] Encoding encoding() const;
  /// Every valid character.
  [[nodiscard]] CharSet characters() const;
  /// All that a text can hold: the characters and, in UTF-8, the stray bytes.
  [[nodiscard]] CharSet universe() const;
  /// Whether the encoding gives a meaning to every byte of `text`. In C it always does.
  [[nodiscard]] bool is_valid(std::string_view text) const;
  /// Those of `code_points` that this locale can write, as its own characters.
  [[nodiscard]] CharSet from_unicode(const CharSet& code_points) const;

  [[nodiscard]] CharSet members(CharClass named) const;
  [[nodiscard]] bool is_in(CharClass named, Char c) const;
  /// In ASCII, the letters, the digits and the underscore.
  [[nodiscard]] CharSet word_characters() const;
  [[nodiscard]] bool is_word(Char c) const;
  [[nodiscard]] bool is_capital(Char c) const;

  /// The same value for characters that differ only in case; by CaseRule::locale, the capital.
  [[nodiscard]] Char fold(Char c) const;
  /// `set` with every character that differs from a member only in case.
  [[nodiscard]] CharSet with_case_variants(const CharSet& set) const;

  /// Whether characters are ordered by a language's rules rather than by their codes.
  [[nodiscard]] bool collates() const;
  /// The place of `c` in that order, if it has one.
  [[nodiscard]] std::optional<std::uint32_t> rank(Char c) const;
  /// The characters that rank from `first` to `last`.
  [[nodiscard]] CharSet ranked(std::uint32_t first, std::uint32_t last) const;
  /// The characters that sort like `c`, accents and case aside.
  [[nodiscard]] CharSet equivalents(Char c) const;

  /// While it lives, the C library works in a given locale on this thread.
  class Scope {
   public:
    explicit Scope(const Locale& locale);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    locale_t previous_;
  };

 private:
  struct Data;
  explicit Locale(std::shared_ptr<const Data> data);

  std::shared_ptr<const Data> data_;
  WordRule words_ = WordRule::locale;
  CaseRule cases_ = CaseRule::locale;
};

}  // namespace bsgrep::unicode
