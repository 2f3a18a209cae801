// The check that a text is UTF-8. Part of kernels.cpp.

/// UTF-8 validation after Keiser and Lemire. Each bit stands for one kind of bad pair of bytes, and
/// is set in the tables for the three nibbles that make such a pair.
class Utf8Check {
 public:
  static constexpr std::size_t behind = 3;

  HWY_INLINE Utf8Check()
      : first_high_(lookup_of(tables[0])),
        first_low_(lookup_of(tables[1])),
        second_high_(lookup_of(tables[2])),
        faults_(hn::Zero(bytes)) {}

  /// It also reads the bytes behind `at`.
  HWY_INLINE void see(const char* at) {
    const Bytes previous = load(at - 1);
    const Bytes kinds = hn::And(hn::And(look_up(first_high_, high_nibbles(previous)),
                                        look_up(first_low_, low_nibbles(previous))),
                                look_up(second_high_, high_nibbles(load(at))));
    // Two continuation bytes in a row are right exactly where a long sequence is under way.
    const Bytes under_way = hn::Or(hn::SaturatedSub(load(at - 2), splat(0xE0 - 0x80)),
                                   hn::SaturatedSub(load(at - 3), splat(0xF0 - 0x80)));
    faults_ = hn::Or(faults_, hn::Xor(kinds, hn::And(under_way, splat(continued))));
  }

  [[nodiscard]] HWY_INLINE bool passed() const {
    return hn::AllTrue(bytes, hn::Eq(faults_, hn::Zero(bytes)));
  }

 private:
  struct Pairs {
    std::uint8_t first_from, first_to, second_from, second_to;
  };

  static constexpr std::array<Pairs, 10> bad_pairs{{
      {0xC0, 0xFF, 0x00, 0x7F},  // cut short
      {0xC0, 0xFF, 0xC0, 0xFF},
      {0x00, 0x7F, 0x80, 0xBF},  // never begun
      {0xC0, 0xC1, 0x80, 0xBF},  // overlong
      {0xE0, 0xE0, 0x80, 0x9F},
      {0xED, 0xED, 0xA0, 0xBF},  // surrogates
      {0xF4, 0xFF, 0x90, 0xBF},  // past the last code point
      {0xF5, 0xFF, 0x80, 0x8F},
      {0xF0, 0xF0, 0x80, 0x8F},  // overlong
      {0x80, 0xBF, 0x80, 0xBF},  // continued
  }};
  /// Pairs share a bit where their nibbles together describe nothing more.
  static constexpr std::array<std::uint8_t, 10> bits{1, 1, 2, 4, 8, 16, 32, 64, 64, 128};
  static constexpr std::uint8_t continued = 128;

  static constexpr std::array<NibbleTable, 3> tables = [] {
    std::array<NibbleTable, 3> made{};
    for (std::size_t i = 0; i < bad_pairs.size(); ++i) {
      for (unsigned byte = bad_pairs[i].first_from; byte <= bad_pairs[i].first_to; ++byte) {
        made[0][byte >> 4] |= bits[i];
        made[1][byte & 0xF] |= bits[i];
      }
      for (unsigned byte = bad_pairs[i].second_from; byte <= bad_pairs[i].second_to; ++byte) {
        made[2][byte >> 4] |= bits[i];
      }
    }
    return made;
  }();

  Lookup first_high_;
  Lookup first_low_;
  Lookup second_high_;
  Bytes faults_;
};

bool is_valid_utf8(std::string_view text) {
  constexpr std::size_t behind = Utf8Check::behind;
  Utf8Check check;
  const auto see_edge = [&](std::size_t at) {
    std::array<char, behind + lanes> edge{};
    const std::size_t known = std::min(at, behind);
    text.copy(edge.data() + behind - known, known + lanes, at - known);
    check.see(edge.data() + behind);
  };
  std::size_t at = 0;
  for (; at < behind && at <= text.size(); at += lanes) see_edge(at);
#pragma GCC unroll 2
  for (; at + lanes <= text.size(); at += lanes) check.see(text.data() + at);
  // One place past the end shows a character that was cut off.
  if (at <= text.size()) see_edge(at);
  return check.passed();
}
