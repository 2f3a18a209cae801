#include "input/descriptor.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <string>
#include <string_view>

#include "input/error.hpp"

namespace bsgrep::input {
namespace {

Descriptor open_at(int directory, const char* path, int flags) {
  while (true) {
    const int number = ::openat(directory, path, flags | O_CLOEXEC | O_NOCTTY);
    if (number >= 0) return Descriptor(number);
    if (errno != EINTR) throw Error(errno);
  }
}

/// A location brought within the kernel's limit, by opening directories along its path.
struct ShortLocation {
  explicit ShortLocation(Location location)
      : directory(location.directory != nullptr ? location.directory->number() : AT_FDCWD),
        path(location.path) {
    while (path.size() >= PATH_MAX) {
      const std::size_t slash = path.rfind('/', PATH_MAX - 2);
      const std::size_t rest = path.find_first_not_of('/', slash);
      if (rest == std::string_view::npos) throw Error(ENAMETOOLONG);
      const std::string step(path.substr(0, slash + 1));
      stepping_stone = open_at(directory, step.c_str(), O_PATH | O_DIRECTORY);
      directory = stepping_stone.number();
      path.remove_prefix(rest);
    }
  }

  int directory;
  std::string_view path;  ///< followed by a NUL
  Descriptor stepping_stone;
};

}  // namespace

Descriptor::~Descriptor() {
  if (number_ >= 0) ::close(number_);
}

Descriptor open(Location location, int flags) {
  const ShortLocation near(location);
  return open_at(near.directory, near.path.data(), flags);
}

Status status_of(Location location, int flags) {
  const ShortLocation near(location);
  Status status{};
  if (::fstatat(near.directory, near.path.data(), &status, flags) != 0) throw Error(errno);
  return status;
}

Status status_of(int descriptor) {
  Status status{};
  if (::fstat(descriptor, &status) != 0) throw Error(errno);
  return status;
}

std::size_t descriptor_limit() {
  rlimit limit{};
  return ::getrlimit(RLIMIT_NOFILE, &limit) == 0 ? limit.rlim_cur : 0;
}

std::optional<FileId> regular_file_id(int descriptor) {
  Status status{};
  if (::fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode)) return std::nullopt;
  return id_of(status);
}

}  // namespace bsgrep::input
