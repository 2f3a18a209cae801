#include "input/git/files.hpp"

#include <fcntl.h>

#include <cerrno>
#include <cstdlib>
#include <memory>
#include <utility>

#include "input/descriptor.hpp"
#include "input/source.hpp"

namespace bsgrep::input::git {

std::string Files::read(const std::string& path) {
  try {
    if (!S_ISREG(status_of({nullptr, path.c_str()}, 0).st_mode)) return {};
    return read_whole(Entry{.path = path}, {.marks = Marks::decode}, pool_);
  } catch (const Error& error) {
    if (error.code() != ENOENT && error.code() != ENOTDIR) report(path, error);
    return {};
  }
}

void Files::report(const std::string& path, const Error& error) {
  faults_.push_back(Entry::failure(path, error));
}

std::optional<Entry> Files::take_fault() {
  if (faults_.empty()) return std::nullopt;
  Entry fault = std::move(faults_.front());
  faults_.pop_front();
  return fault;
}

unsigned mode_of(const std::string& path) {
  try {
    return status_of({nullptr, path.c_str()}, AT_SYMLINK_NOFOLLOW).st_mode;
  } catch (const Error&) {
    return 0;
  }
}

std::string real_path(const std::string& path) {
  const std::unique_ptr<char, decltype(&std::free)> real(::realpath(path.c_str(), nullptr),
                                                         std::free);
  return real ? real.get() : "";
}

std::string resolve(const std::string& directory, std::string_view path) {
  if (path.starts_with("~/")) return environment("HOME").append(path.substr(1));
  return std::string(path.starts_with('/') ? "" : directory).append(path);
}

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace bsgrep::input::git
