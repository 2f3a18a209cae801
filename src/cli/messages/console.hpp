#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "output/status_line.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::cli {

/// Standard error, for one thread at a time.
class Console {
 public:
  explicit Console(std::string program_name);

  /// From now on, a terminal gets coaching, and no message holds anything that it would obey.
  void expect_a_person(unicode::Encoding encoding) { terminal_encoding_ = encoding; }

  /// One line, with the program's name in front.
  void say(std::string_view message);
  /// The same for a remark whose loss is no failure.
  void hint(std::string_view message);
  /// The same for advice that only a person at a terminal has a use for.
  void coach(std::string_view message);
  /// Whole lines, as they are.
  void write(std::string_view lines);

  [[nodiscard]] bool lost_a_message() const { return lost_a_message_; }
  [[nodiscard]] output::StatusLine& status_line() { return status_line_; }

 private:
  [[nodiscard]] bool faces_a_person() const;
  [[nodiscard]] std::string line_for(std::string_view message) const;
  bool try_write(std::string_view lines);

  std::string program_name_;
  std::optional<unicode::Encoding> terminal_encoding_;
  output::StatusLine status_line_;
  bool lost_a_message_ = false;
};

}  // namespace bsgrep::cli
