#include "match/byte_view.hpp"

#include <algorithm>
#include <string>

namespace bsgrep::match {
namespace {

using unicode::Char;

std::string encoded(Char c) {
  std::string bytes;
  unicode::append_encoded(bytes, c);
  return bytes;
}

std::uint8_t byte_of(Char c) { return static_cast<std::uint8_t>(c); }

}  // namespace

ByteView::ByteView(const unicode::CharSet& set, unicode::Encoding encoding, char terminator) {
  const Char last_single = encoding == unicode::Encoding::utf8 ? 0x7F : 0xFF;
  const simd::ByteSet all_continuations = simd::byte_range(0x80, 0xBF);
  for (const unicode::CharRange range : set.ranges()) {
    if (range.first <= last_single) {
      singles |= simd::byte_range(byte_of(range.first), byte_of(std::min(range.last, last_single)));
    }
    if (unicode::is_stray_byte(range.last)) {
      strays |= simd::byte_range(byte_of(std::max(range.first, unicode::stray_byte(0))),
                                 byte_of(range.last));
    }
    const Char first = std::max<Char>(range.first, last_single + 1);
    const Char last = std::min(range.last, unicode::last_code_point);
    if (first > last) continue;
    leads |= simd::byte_range(encoded(first)[0], encoded(last)[0]);
    for (Char c = first; c <= last && continuations != all_continuations; ++c) {
      for (const char byte : encoded(c).substr(1)) {
        continuations.set(static_cast<std::uint8_t>(byte));
      }
    }
  }
  singles.reset(static_cast<std::uint8_t>(terminator));
}

}  // namespace bsgrep::match
