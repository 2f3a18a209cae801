#pragma once

#include <cstdint>
#include <string>

#include "input/decode/oddity.hpp"

namespace bsgrep::search {

/// Something to say about an input, other than its lines.
struct Notice {
  enum class Kind : std::uint8_t {
    // Failures.
    unreadable,       ///< `reason` says why
    input_is_output,  ///< it was not searched

    directory_loop,
    binary_file_matches,

    // Hints: at most one for each input.
    invalid_utf8,
    unmarked_utf16le,
    unmarked_utf16be,
    unmarked_utf32le,
    unmarked_utf32be,
    lone_cr,
    compressed,
  };

  Kind kind;
  std::string path;  ///< "-" for standard input
  bool standard_input = false;
  std::string reason;

  static constexpr Kind hint_for(input::Oddity oddity) {
    switch (oddity) {
      case input::Oddity::unmarked_utf16le: return Kind::unmarked_utf16le;
      case input::Oddity::unmarked_utf16be: return Kind::unmarked_utf16be;
      case input::Oddity::unmarked_utf32le: return Kind::unmarked_utf32le;
      case input::Oddity::unmarked_utf32be: return Kind::unmarked_utf32be;
      case input::Oddity::lone_cr: return Kind::lone_cr;
      case input::Oddity::compressed: break;
    }
    return Kind::compressed;
  }

  [[nodiscard]] bool is_hint() const { return kind >= Kind::invalid_utf8; }
  [[nodiscard]] bool is_failure() const {
    return kind == Kind::unreadable || kind == Kind::input_is_output;
  }
};

/// Hears notices in the order of the inputs, on one thread at a time, with the sink flushed.
class Reporter {
 public:
  virtual ~Reporter() = default;

  virtual void report(const Notice& notice) = 0;
};

}  // namespace bsgrep::search
