#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "input/buffer.hpp"
#include "input/entry.hpp"
#include "input/error.hpp"

namespace bsgrep::input::git {

/// Reads git's own files, any of which may be absent, and keeps the faults for the walk to report.
class Files {
 public:
  explicit Files(BufferPool& pool) : pool_(pool) {}

  /// Empty unless the path leads to a regular file that can be read.
  std::string read(const std::string& path);

  void report(const std::string& path, const Error& error);
  std::optional<Entry> take_fault();

 private:
  BufferPool& pool_;
  std::deque<Entry> faults_;
};

/// The mode of what has that name, without following a last link, or 0.
unsigned mode_of(const std::string& path);

/// The absolute path without links, or empty.
std::string real_path(const std::string& path);

/// `path` as seen from `directory`, which is empty or ends with a slash. `~/` is the home.
std::string resolve(const std::string& directory, std::string_view path);

/// Empty if it is not set.
std::string environment(const char* name);

}  // namespace bsgrep::input::git
