#pragma once

#include <compare>
#include <cstdint>
#include <optional>

namespace bsgrep::input {

/// The same for every name of one file.
struct FileId {
  std::uint64_t device = 0;
  std::uint64_t inode = 0;

  friend auto operator<=>(FileId, FileId) = default;
};

/// Nothing unless the descriptor is open on a regular file.
std::optional<FileId> regular_file_id(int descriptor);

}  // namespace bsgrep::input
