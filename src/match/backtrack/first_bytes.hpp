#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "match/line_format.hpp"
#include "simd/byte_class.hpp"
#include "syntax/lower/lower.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::match {

enum class Certainty : std::uint8_t { never, maybe, surely };

/// What an expression needs of the place where it starts, unless the text ends there.
struct FirstBytes {
  /// One of these comes next,
  simd::ByteSet bytes;
  /// or else it can match whatever does.
  Certainty passes = Certainty::surely;

  [[nodiscard]] FirstBytes then(const FirstBytes& next) const {
    if (passes == Certainty::never) return *this;
    return {bytes | next.bytes, std::min(passes, next.passes)};
  }
  [[nodiscard]] FirstBytes or_else(const FirstBytes& other) const {
    return {bytes | other.bytes, std::max(passes, other.passes)};
  }
};

/// The first bytes of each node of a lowered expression, and whether it can match the empty word.
class Beginnings {
 public:
  Beginnings(const syntax::Lowered& lowered, unicode::Encoding encoding, LineFormat lines,
             syntax::Reach reach);

  [[nodiscard]] const FirstBytes& of(syntax::NodeId id) const { return at(id).first; }
  [[nodiscard]] bool may_be_empty(syntax::NodeId id) const { return at(id).may_be_empty; }

 private:
  struct Facts {
    FirstBytes first;
    bool may_be_empty = true;
  };

  [[nodiscard]] const Facts& at(syntax::NodeId id) const {
    return facts_[static_cast<std::size_t>(id)];
  }
  [[nodiscard]] Facts combined(const syntax::Tree& tree, syntax::NodeId id) const;

  std::vector<Facts> facts_;
};

}  // namespace bsgrep::match
