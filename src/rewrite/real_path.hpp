#pragma once

#include <filesystem>
#include <string>

namespace bsgrep::rewrite {

/// A path with no symbolic link in it. It stays relative where it can, since the folders above the
/// working one may be closed to us, and it may be longer than PATH_MAX: realpath(3) allows neither.
class RealPath {
 public:
  /// Throws input::Error.
  explicit RealPath(const std::string& path);

  [[nodiscard]] std::string folder() const;
  [[nodiscard]] std::string name() const;

  /// From the working directory for a file below it, and else from the root. `patch` takes no `..`.
  [[nodiscard]] std::string for_patch() const;

  [[nodiscard]] bool is_under_git() const;

 private:
  std::string path_;
};

/// Whether a part of the path is called `.git`.
bool names_git(const std::filesystem::path& path);

}  // namespace bsgrep::rewrite
