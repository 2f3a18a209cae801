#pragma once

#include <sys/stat.h>

#include <cstddef>
#include <utility>

#include "input/file_id.hpp"

namespace bsgrep::input {

using Status = struct stat;

/// An open file descriptor, closed when dropped.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_ = -1;
};

/// A path of any length, PATH_MAX notwithstanding.
struct Location {
  const Descriptor* directory;  ///< what `path` is relative to; null for the working directory
  const char* path;
};

// These three throw Error. The flags are those of openat and fstatat.
Descriptor open(Location location, int flags);
Status status_of(Location location, int flags);
Status status_of(int descriptor);

inline FileId id_of(const Status& status) { return {status.st_dev, status.st_ino}; }

/// How many descriptors the process may have open.
std::size_t descriptor_limit();

}  // namespace bsgrep::input
