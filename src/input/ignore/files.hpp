#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/descriptor.hpp"
#include "input/entry.hpp"

// The small files that steer a walk: ignore files, and git's own.
namespace bsgrep::input {

class Listing;

/// What there is to say about such files. The walk passes it on.
using Notes = std::vector<Entry>;

/// A folder whose ignore files are looked for. Both paths end with a slash.
struct Site {
  std::string path;  ///< by which it is opened and named
  std::string_view absolute;
  const Listing* listing = nullptr;  ///< null above the top of a walk

  /// A site above the top of a walk.
  static Site above(std::string_view absolute) { return {std::string(absolute), absolute}; }

  [[nodiscard]] bool may_hold(std::string_view name) const;
};

/// The sites from the folder with a path of `size` bytes down to the parent of `absolute`.
std::vector<Site> sites_above(std::string_view absolute, std::size_t size = 1);

/// All the bytes, even of a pipe. Throws Error.
std::string read_small_file(const std::string& path);

/// Empty unless the path leads to a regular file. One that cannot be read gets a warning, if there
/// are `notes`.
std::string read_if_present(const std::string& path, Notes* notes = nullptr);

/// The lines of an ignore file, without a byte-order mark and their CRs.
std::vector<std::string_view> lines_of_rules(std::string_view text);

/// Adds a hint if an ignore file is saved in a way that keeps its rules from matching.
void hint_at_form(const std::string& path, std::string_view text, Notes& notes);

bool is_utf8(std::string_view text);

/// The flags are those of fstatat.
std::optional<Status> status_if_present(const std::string& path, int flags = 0);

/// The absolute path of a folder, without links and with a last slash; or empty.
std::string real_folder(const std::string& path);

/// `path` as seen from `folder`, which is empty or ends with a slash.
std::string resolve(std::string_view folder, std::string_view path);

std::optional<std::string> environment(const char* name);

}  // namespace bsgrep::input
