#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace bsgrep::index {

/// Where indexes are kept: a folder for each tree, named by the hash of its path. Trees are given
/// by their real paths, with a last slash.
struct Cache {
  static constexpr std::uint64_t usual_cap = 2'000'000'000;

  std::string folder;
  std::uint64_t cap = usual_cap;  ///< in bytes

  struct Holding {
    std::string folder;
    std::uint64_t bytes = 0;
    std::int64_t last_used = 0;
  };

  [[nodiscard]] std::string folder_for(std::string_view tree) const;

  /// The outermost tree around `path` that has an index, or else `path` itself.
  [[nodiscard]] std::string tree_around(std::string_view path) const;

  /// Makes the folder for a tree if need be, and notes its use. False unless it is ours alone.
  [[nodiscard]] bool open(std::string_view tree) const;

  /// The most lately used first.
  [[nodiscard]] std::vector<Holding> holdings() const;

  /// Drops the indexes of other trees, the least lately used first, until `bytes` more fit. False
  /// if they cannot.
  [[nodiscard]] bool make_room(std::uint64_t bytes, std::string_view tree) const;
};

/// The names in a folder, sorted; none if it cannot be read.
std::vector<std::string> names_in(const std::string& folder);

/// With the files in it. Throws input::Error.
void remove_folder(const std::string& folder);

}  // namespace bsgrep::index
