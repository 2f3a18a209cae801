#pragma once

#include <memory>

#include "unicode/char_set.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::unicode {

/// What characters there are, and their classes and cases. Immutable, and cheap to copy.
class Locale {
 public:
  /// 256 bytes, of which only ASCII has classes and cases.
  static Locale c();
  static Locale utf8();
  /// Adopts the locale that the environment names, for the C library too.
  static Locale from_environment();

  [[nodiscard]] Encoding encoding() const;
  /// Every valid character.
  [[nodiscard]] CharSet characters() const;
  /// All that a text can hold: the characters and, in UTF-8, the stray bytes.
  [[nodiscard]] CharSet universe() const;

  /// Letters, digits and the underscore.
  [[nodiscard]] CharSet word_characters() const;
  [[nodiscard]] bool is_word(Char c) const;

  /// The same value for characters that differ only in case.
  [[nodiscard]] Char fold(Char c) const;
  /// `set` with every character that differs from a member only in case.
  [[nodiscard]] CharSet with_case_variants(const CharSet& set) const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace bsgrep::unicode
