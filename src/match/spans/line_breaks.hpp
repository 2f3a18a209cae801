#pragma once

#include <cstddef>
#include <optional>

#include "simd/byte_class.hpp"
#include "syntax/lower/lower.hpp"
#include "syntax/tree.hpp"
#include "unicode/encoding.hpp"

// How matches that span lines are found on the scanners, which know only single lines.
namespace bsgrep::match {

/// As Pattern::most_line_breaks, for an expression that is lowered for spans.
std::optional<std::size_t> most_line_breaks(const syntax::Lowered& lowered, char terminator);

/// What a match may hold before the line that it was found by.
struct Lead {
  simd::ByteSet bytes;
  /// Nothing if there is no bound.
  std::optional<std::size_t> most_breaks = 0;
};

/// An expression that is found within some line of every match.
struct KeyLine {
  syntax::Tree tree;
  Lead lead;
};

/// Takes the line in which the most text is spelled out: for `\w+\s+foo\n\}` it is `foo$`, and its
/// lead is word characters and white space.
KeyLine key_line(syntax::Tree tree, unicode::Encoding encoding, char terminator);

}  // namespace bsgrep::match
