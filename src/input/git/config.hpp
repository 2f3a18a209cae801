#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "input/git/folders.hpp"
#include "input/ignore/files.hpp"
#include "input/ignore/glob.hpp"

namespace bsgrep::input::git {

struct Setting {
  std::string key;  ///< `section.name` or `section.subsection.name`, lower case but for the middle
  std::string value;
};

/// The settings in one file of git's configuration syntax. Malformed lines are passed over.
std::vector<Setting> parse_config(std::string_view text);

bool is_true(std::string_view value);

/// What git reads from a repository's own files alone, with no includes.
struct Format {
  std::size_t hash_size = 20;
  bool has_work_tree_config = false;
  bool is_bare = false;
  std::string work_tree;  ///< from the repository's own folder, or empty
};

Format read_format(const GitFolders& folders);

/// What git's configuration says about ignoring.
struct Config {
  std::string excludes_file;
  Case letter_case = Case::exact;
};

/// From the system, the user, the repository, the work tree and the environment, with includes.
Config load_config(const GitFolders& folders, const Format& format, Notes& notes);

/// The global ignore file as ripgrep finds it: by the first mention in the user's own files.
std::string users_excludes_file();

}  // namespace bsgrep::input::git
