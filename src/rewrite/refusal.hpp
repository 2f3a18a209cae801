#pragma once

#include <cerrno>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <system_error>

namespace bsgrep::rewrite {

/// Why a file is left as it is. The message does not name the file.
class Refusal : public std::runtime_error {
 public:
  enum class Kind : std::uint8_t {
    failure,
    unsuitable,  ///< any tree holds such files, so it is a failure only for one that was named
  };

  explicit Refusal(const std::string& reason, Kind kind = Kind::failure)
      : std::runtime_error(reason), kind_(kind) {}

  static Refusal changed() { return Refusal("it changed while it was being read"); }

  /// For the system call that has just failed.
  static Refusal cannot(const char* action) {
    const int code = errno;
    return Refusal(std::string("cannot ") + action + ": " + std::generic_category().message(code));
  }

  [[nodiscard]] bool is_failure(bool named) const { return named || kind_ == Kind::failure; }

 private:
  Kind kind_;
};

}  // namespace bsgrep::rewrite
