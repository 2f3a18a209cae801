#pragma once

#include <cerrno>
#include <stdexcept>
#include <string>
#include <system_error>

namespace bsgrep::input {

/// Why an input cannot be read, or not to its end. The message does not name the input.
class Error : public std::runtime_error {
 public:
  explicit Error(int code)
      : std::runtime_error(std::generic_category().message(code)), code_(code) {}
  Error(int code, const std::string& message) : std::runtime_error(message), code_(code) {}

  static Error truncated() { return {EIO, "file was truncated during the search"}; }

  /// An errno value: the system's, or EILSEQ for faulty content, or EIO for a file that shrank.
  [[nodiscard]] int code() const { return code_; }

 private:
  int code_;
};

}  // namespace bsgrep::input
