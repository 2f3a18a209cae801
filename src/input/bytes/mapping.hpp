#pragma once

#include <memory>
#include <string_view>

#include "input/bytes/file.hpp"

namespace bsgrep::input {

/// A whole regular file in memory, safe to read whatever happens to the file.
class Mapping {
 public:
  /// Null if the file is better read: mapping fails, or would take too much of a limited resource.
  static std::shared_ptr<const Mapping> of(File& file);

  virtual ~Mapping() = default;

  [[nodiscard]] virtual std::string_view bytes() const = 0;

  /// Whether a part of bytes() is best read where it is. Small pages take so many faults that
  /// copying is as quick, and in a virtual machine several times quicker.
  [[nodiscard]] virtual bool is_cheap_to_touch(std::string_view part) const = 0;

  /// Copies a part of bytes() from the file, without touching its pages. False if that fails.
  [[nodiscard]] virtual bool copy(std::string_view part, char* to) const = 0;

  /// Throws Error unless the bytes before `end` are still the file's.
  virtual void verify(const char* end) const = 0;

  [[nodiscard]] virtual bool file_has_grown() const = 0;
};

}  // namespace bsgrep::input
