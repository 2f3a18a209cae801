#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/git/config.hpp"
#include "input/git/files.hpp"
#include "input/git/ignore_list.hpp"
#include "input/git/index.hpp"
#include "input/walk/listing.hpp"

namespace bsgrep::input::git {

/// Follows a walk from directory to directory, and tells what git would ignore in the current one.
/// A `directory` is a path that can be opened and ends with a slash, or is empty.
class Ignorer {
 public:
  explicit Ignorer(BufferPool& pool) : files_(pool) {}

  /// Goes down into a child of the current directory or, if there is none, begins a walk.
  void enter(const std::string& directory, const Listing& listing);
  void leave();

  bool admits(std::string_view name, bool is_directory);

  /// The next of git's files that could not be read.
  std::optional<Entry> take_fault() { return files_.take_fault(); }

 private:
  // Each `base` is the size of `path_` in the directory where the thing belongs.
  struct Rules {
    std::size_t base;
    IgnoreList list;
  };

  /// Outside any repository, the top of the walk stands in for the root of one.
  struct Repository {
    std::size_t base;
    GitDirectories directories;
    Config config;
    std::vector<Rules> rules;    ///< later ones win
    std::optional<Index> index;  ///< read when something is first ignored
  };

  struct Level {
    std::size_t base;
    bool ignored;  ///< so that only tracked files count, whatever the rules say
  };

  struct Contents {
    bool has_git;
    bool has_rules;
  };

  /// Descends from the root of the repository, to gather the rules of the parents.
  void start(const std::string& directory, Contents contents);
  void descend(const std::string& directory, Contents contents);
  void open_repository(const std::string& directory, GitDirectories directories);
  void add_rules(const std::string& path);
  GitDirectories find_git_directories(const std::string& directory);
  bool is_ignored(std::string_view name, bool is_directory);
  bool is_tracked();

  Files files_;
  std::string path_;  ///< from the outermost root to the current directory, and then the last name
  std::vector<Level> levels_;
  std::size_t levels_above_walk_ = 0;
  std::vector<Repository> repositories_;
};

}  // namespace bsgrep::input::git
