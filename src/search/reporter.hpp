#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "input/entry.hpp"
#include "input/oddity.hpp"

namespace bsgrep::search {

/// Something to say about an input, other than its lines.
struct Notice {
  enum class Kind : std::uint8_t {
    // Failures.
    unreadable,       ///< `reason` says why
    input_is_output,  ///< it was not searched

    directory_loop,  ///< `reason` is the ancestor
    binary_file_matches,
    ignore_file_warning,  ///< `reason` says what is wrong

    skipped,  ///< `reason` says why

    // Hints.
    ignore_file_hint,  ///< `reason` gives the cause and the cure
    oddity,            ///< at most one for each input
  };

  Kind kind;
  std::string path;  ///< "-" for standard input
  bool standard_input = false;
  std::string reason;
  int error = 0;  ///< an errno value, if there is one
  std::optional<input::Oddity> oddity;
  bool is_from_walk = false;  ///< rather than from opening or reading an input

  static Notice about(const input::Entry& entry, Kind kind);
  /// What an entry that is not an input has to say.
  static Notice about(const input::Entry& entry);

  [[nodiscard]] bool is_hint() const { return kind >= Kind::ignore_file_hint; }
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
