#pragma once

#include <string>

namespace bsgrep::input::git {

/// Where a repository keeps its data. Both end with a slash, or are empty outside a repository.
struct GitFolders {
  std::string own;
  std::string common;  ///< shared by all work trees

  /// From the path of a `.git`. In a submodule or a linked work tree, that is a file which says
  /// where the real one is.
  static GitFolders of(const std::string& path);

  /// Whether git takes them for a repository. An empty `.git` is none.
  [[nodiscard]] bool are_valid() const;

  /// The one that is checked out, or empty.
  [[nodiscard]] std::string branch() const;
};

}  // namespace bsgrep::input::git
