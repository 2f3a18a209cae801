#pragma once

#include <cstdint>

namespace bsgrep {

enum class Syntax : std::uint8_t {
  extended,  ///< as `bsgrep -E`
  basic,     ///< as `bsgrep -G`
  fixed,     ///< as `bsgrep -F`: a plain string
  perl,      ///< as `bsgrep -P`
};

enum class Case : std::uint8_t { exact, ignore };

/// How much of its surroundings a match must fill.
enum class Extent : std::uint8_t {
  anywhere,
  word,  ///< as `bsgrep -w`
  line,  ///< as `bsgrep -x`
};

/// What patterns and texts are made of. The locale of the process plays no part.
enum class Encoding : std::uint8_t {
  /// Unicode's classes and cases. An accented letter matches its composed and its decomposed
  /// spelling, and a CR that ends a line is part of the line ending.
  utf8,
  /// Each byte is a character, CR too, and only ASCII has classes and cases.
  bytes,
};

struct Options {
  Syntax syntax = Syntax::extended;
  Case letter_case = Case::exact;
  Extent extent = Extent::anywhere;
  Encoding encoding = Encoding::utf8;
};

}  // namespace bsgrep
