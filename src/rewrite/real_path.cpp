#include "rewrite/real_path.hpp"

#include <fcntl.h>
#include <strings.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>

#include "input/descriptor.hpp"
#include "input/error.hpp"

namespace bsgrep::rewrite {
namespace {

namespace fs = std::filesystem;

constexpr int most_links = 40;  // as in the kernel

fs::path target_of(const fs::path& link) {
  const input::Descriptor opened = input::open({nullptr, link.c_str()}, O_PATH | O_NOFOLLOW);
  std::array<char, PATH_MAX> text{};
  const ssize_t size = ::readlinkat(opened.number(), "", text.data(), text.size());
  if (size < 0) throw input::Error(errno);
  return std::string(text.data(), size);
}

fs::path follow(fs::path real, const fs::path& path, int& links) {
  for (const fs::path& part : path) {
    // Nothing before the part is a link, so `..` means what it seems to.
    fs::path next = (real / part).lexically_normal();
    if (S_ISLNK(input::status_of({nullptr, next.c_str()}, AT_SYMLINK_NOFOLLOW).st_mode)) {
      if (++links > most_links) throw input::Error(ELOOP);
      next = follow(real, target_of(next), links);
    }
    real = std::move(next);
  }
  return real;
}

fs::path from_root(const fs::path& path) { return fs::absolute(path).lexically_normal(); }

}  // namespace

RealPath::RealPath(const std::string& path) {
  int links = 0;
  path_ = follow({}, path, links);
}

std::string RealPath::folder() const { return fs::path(path_).remove_filename() / "."; }

std::string RealPath::name() const { return fs::path(path_).filename(); }

std::string RealPath::for_patch() const {
  const fs::path absolute = from_root(path_);
  const fs::path relative = absolute.lexically_relative(fs::current_path());
  return *relative.begin() == ".." ? absolute.relative_path() : relative;
}

bool RealPath::is_under_git() const { return names_git(from_root(path_)); }

bool names_git(const fs::path& path) {
  // Some file systems ignore case.
  return std::any_of(path.begin(), path.end(),
                     [](const fs::path& part) { return ::strcasecmp(part.c_str(), ".git") == 0; });
}

}  // namespace bsgrep::rewrite
