#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "input/git/files.hpp"
#include "input/git/glob.hpp"

namespace bsgrep::input::git {

struct Setting {
  std::string key;  ///< `section.name` or `section.subsection.name`, lower case but for the middle
  std::string value;
};

/// The settings in one file of git's configuration syntax. Malformed lines are passed over.
std::vector<Setting> parse_config(std::string_view text);

/// What git's configuration says about ignoring.
struct Config {
  std::string excludes_file;
  Case letter_case = Case::exact;
  std::size_t hash_size = 20;
};

/// Where a repository keeps its data. Both end with a slash, or are empty outside a repository.
struct GitDirectories {
  std::string own;
  std::string common;  ///< shared by all work trees
};

/// From the system's, the user's and the repository's files, and those that they include.
Config load_config(const GitDirectories& directories, Files& files);

}  // namespace bsgrep::input::git
