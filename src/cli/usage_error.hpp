#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <utility>

namespace bsgrep::cli {

constexpr int status_selected = 0;
constexpr int status_none = 1;
constexpr int status_trouble = 2;

/// How GNU grep refuses a command line.
struct GnuRefusal {
  enum class Usage : std::uint8_t { omitted, shown };

  std::string message;  ///< may be empty
  Usage usage = Usage::omitted;
  int status = status_trouble;
};

/// A fault in the command line, in the words of each mode.
class UsageError : public std::runtime_error {
 public:
  /// For the options that GNU grep does not have.
  explicit UsageError(const std::string& message) : UsageError(message, {message}) {}
  UsageError(const std::string& message, GnuRefusal gnu)
      : std::runtime_error(message), gnu_(std::move(gnu)) {}

  [[nodiscard]] const GnuRefusal& gnu() const { return gnu_; }

 private:
  GnuRefusal gnu_;
};

}  // namespace bsgrep::cli
