#pragma once

#include <bitset>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace bsgrep::input {

enum class Case : std::uint8_t { exact, ignored };

using ByteSet = std::bitset<256>;

/// A glob over the bytes of a path, as a small NFA. The dialects are in glob_syntax.hpp.
class Glob {
 public:
  /// Forks and jumps only lead forwards, so one pass over the steps follows them all.
  struct Step {
    enum class Kind : std::uint8_t {
      byte,  ///< takes one of `bytes`
      star,  ///< takes any number of them
      fork,  ///< goes on both to the next step and to `target`
      jump,
    };

    Kind kind;
    ByteSet bytes;
    std::size_t target = 0;
  };

  explicit Glob(std::vector<Step> steps);

  /// Takes time proportional to the two lengths multiplied, at worst.
  [[nodiscard]] bool matches(std::string_view path) const;

  /// What a path that matches may end with.
  [[nodiscard]] ByteSet last_bytes() const;
  [[nodiscard]] bool can_match_slash() const;

 private:
  [[nodiscard]] bool head_matches(std::string_view head) const;

  std::vector<Step> steps_;
  std::size_t tail_ = 0;  ///< the steps from here on take one byte each, in every match
  std::string needle_;    ///< what every match holds before that
};

}  // namespace bsgrep::input
