#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace bsgrep::input::git {

enum class Case : std::uint8_t { exact, ignored };

/// One bit for each byte that occurs, modulo 64.
enum class ByteMask : std::uint64_t {};

ByteMask byte_mask(std::string_view text);

/// A glob over paths as git reads it: on bytes, with no wildcard but `**` crossing a slash.
class Glob {
 public:
  /// A star, or one byte out of a set.
  struct Atom {
    bool is_star = false;
    std::bitset<256> bytes;
  };

  /// What stands between two slashes: `**`, or atoms.
  struct Segment {
    bool is_star = false;
    std::vector<Atom> atoms;
  };

  /// Nothing for a malformed glob, which git takes to match nothing.
  static std::optional<Glob> parse(std::string_view text, Case letter_case);

  /// Rules out most paths by the bytes of their last part alone.
  [[nodiscard]] bool may_match(ByteMask last_part) const {
    return (static_cast<std::uint64_t>(required_) & ~static_cast<std::uint64_t>(last_part)) == 0;
  }

  /// Takes time proportional to the two lengths multiplied, at worst.
  [[nodiscard]] bool matches(std::string_view path) const;

 private:
  ByteMask required_{};
  std::vector<Segment> segments_;
};

}  // namespace bsgrep::input::git
