#pragma once

#include "simd/byte_class.hpp"
#include "unicode/char_set.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::match {

/// A set of characters as the filters see it: the bytes that its members are made of.
struct ByteView {
  ByteView(const unicode::CharSet& set, unicode::Encoding encoding, char terminator);

  /// The members that are one valid byte. No match holds the terminator.
  simd::ByteSet singles;
  /// The first and the further bytes of the longer members, and perhaps a few more.
  simd::ByteSet leads;
  simd::ByteSet continuations;
  simd::ByteSet strays;
};

}  // namespace bsgrep::match
