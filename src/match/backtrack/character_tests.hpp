#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>

#include "match/line_format.hpp"
#include "simd/byte_run.hpp"
#include "syntax/ast.hpp"
#include "syntax/frame.hpp"
#include "unicode/locale.hpp"

// Sets and anchors, made ready to be tried on the bytes of a block.
namespace bsgrep::match {

/// How the bytes of a block are to be read.
struct TextFormat {
  unicode::Locale locale;
  LineFormat lines;
  syntax::Reach reach;
};

class SetTest {
 public:
  SetTest(const unicode::CharSet& set, const TextFormat& format);

  /// The bytes that are members wherever they stand.
  [[nodiscard]] const simd::ByteSet& plain_bytes() const { return plain_bytes_; }

  /// The length of the member at `at`, which lies in the text, or 0 if there is none.
  [[nodiscard]] std::size_t length_at(std::string_view text, std::size_t at) const {
    if (plain_.contains(text[at])) return 1;
    return is_unusual(text[at]) ? unusual_length_at(text, at) : 0;
  }

  /// Moves over members from `at` to `limit`, and takes their number off `most`.
  [[nodiscard]] std::size_t take(std::string_view text, std::size_t at, std::size_t limit,
                                 std::size_t& most) const {
    const std::size_t end = plain_.end(text, at, at + std::min(most, limit - at));
    most -= end - at;
    return end < limit && is_unusual(text[end]) ? take_unusual(text, end, limit, most) : end;
  }

 private:
  [[nodiscard]] bool is_unusual(char byte) const {
    return unusual_[static_cast<std::uint8_t>(byte)];
  }
  [[nodiscard]] std::size_t unusual_length_at(std::string_view text, std::size_t at) const;
  std::size_t take_unusual(std::string_view text, std::size_t at, std::size_t limit,
                           std::size_t& most) const;

  simd::ByteSet plain_bytes_;
  simd::ByteRun plain_;
  /// The bytes that may start a member, by what follows them: those beyond ASCII, and CR.
  std::array<bool, 256> unusual_{};
  /// The members of up to two bytes, which spares most scripts the search in `set_`.
  std::bitset<0x800> short_members_;
  unicode::CharSet set_;
  LineFormat lines_;
};

class AnchorTest {
 public:
  AnchorTest(const syntax::ast::Anchor& anchor, const TextFormat& format);

  [[nodiscard]] bool holds(std::string_view text, std::size_t at) const {
    const syntax::Side before = at == 0 ? syntax::Side::edge : side_of(text[at - 1]);
    const syntax::Side after = at == text.size() ? syntax::Side::edge : side_of(text[at]);
    return before == unusual || after == unusual ? holds_beside_unusual(text, at, before, after)
                                                 : anchor_.assertion.holds(before, after);
  }

 private:
  /// For a byte whose side depends on its neighbours.
  static constexpr auto unusual = static_cast<syntax::Side>(syntax::all_sides.size());

  [[nodiscard]] syntax::Side side_of(char byte) const {
    return sides_[static_cast<std::uint8_t>(byte)];
  }
  [[nodiscard]] bool holds_beside_unusual(std::string_view text, std::size_t at,
                                          syntax::Side before, syntax::Side after) const;

  syntax::ast::Anchor anchor_;
  std::array<syntax::Side, 256> sides_{};
  unicode::Locale words_;
  LineFormat lines_;
};

/// Makes each test once. The programs of a rule set share one, which keeps them small enough to
/// stay in the cache. What it gives lasts as long as it does.
class TestPool {
 public:
  explicit TestPool(TextFormat format) : format_(std::move(format)) {}

  [[nodiscard]] const TextFormat& format() const { return format_; }

  const SetTest* set(const unicode::CharSet& members) {
    return &sets_.try_emplace(members, members, format_).first->second;
  }
  const AnchorTest* anchor(const syntax::ast::Anchor& anchor) {
    return &anchors_.try_emplace({anchor.assertion, anchor.edge, anchor.words}, anchor, format_)
                .first->second;
  }
  const simd::ByteRun* run(const simd::ByteSet& bytes) {
    return &runs_.try_emplace(bytes, bytes).first->second;
  }
  std::string_view text(std::string bytes) { return texts_.emplace_back(std::move(bytes)); }

 private:
  TextFormat format_;
  std::map<unicode::CharSet, SetTest> sets_;
  std::map<std::tuple<syntax::Assertion, syntax::Edge, syntax::Words>, AnchorTest> anchors_;
  std::unordered_map<simd::ByteSet, simd::ByteRun> runs_;
  std::deque<std::string> texts_;
};

}  // namespace bsgrep::match
