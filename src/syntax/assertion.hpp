#pragma once

#include <array>
#include <compare>
#include <cstdint>

namespace bsgrep::syntax {

/// What lies to one side of a place in a line.
enum class Side : std::uint8_t { edge, word, other };

constexpr std::array all_sides{Side::edge, Side::word, Side::other};

/// A condition on the place between two characters: the pairs of sides for which it holds.
class Assertion {
 public:
  constexpr Assertion() = default;

  template <class Predicate>
  static constexpr Assertion where(Predicate holds_between) {
    Assertion assertion;
    for (const Side before : all_sides) {
      for (const Side after : all_sides) {
        if (holds_between(before, after)) assertion.pairs_ |= bit(before, after);
      }
    }
    return assertion;
  }

  [[nodiscard]] constexpr bool holds(Side before, Side after) const {
    return (pairs_ & bit(before, after)) != 0;
  }

  /// Whether it tells word characters from others.
  [[nodiscard]] constexpr bool concerns_words() const {
    const auto blur = [](Side side) { return side == Side::word ? Side::other : side; };
    return *this != where([&](Side b, Side a) { return holds(blur(b), blur(a)); });
  }

  /// The same condition for a text read backwards.
  [[nodiscard]] constexpr Assertion mirrored() const {
    return where([this](Side b, Side a) { return holds(a, b); });
  }

  friend constexpr auto operator<=>(Assertion, Assertion) = default;

 private:
  static constexpr std::uint16_t bit(Side before, Side after) {
    return static_cast<std::uint16_t>(1
                                      << (static_cast<int>(before) * 3 + static_cast<int>(after)));
  }

  std::uint16_t pairs_ = 0;
};

constexpr Assertion line_start = Assertion::where([](Side b, Side) { return b == Side::edge; });
constexpr Assertion line_end = line_start.mirrored();
constexpr Assertion word_start =
    Assertion::where([](Side b, Side a) { return b != Side::word && a == Side::word; });
constexpr Assertion word_end = word_start.mirrored();
constexpr Assertion word_boundary =
    Assertion::where([](Side b, Side a) { return (b == Side::word) != (a == Side::word); });
constexpr Assertion no_word_boundary =
    Assertion::where([](Side b, Side a) { return !word_boundary.holds(b, a); });
constexpr Assertion no_word_before = Assertion::where([](Side b, Side) { return b != Side::word; });
constexpr Assertion no_word_after = no_word_before.mirrored();

}  // namespace bsgrep::syntax
