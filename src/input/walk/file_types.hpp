#pragma once

#include <span>
#include <string_view>

namespace bsgrep::input {

struct FileType {
  std::string_view name;
  std::string_view globs;  ///< separated by spaces
};

/// Sorted by name.
std::span<const FileType> file_types();

/// Null if there is none of that name.
const FileType* find_file_type(std::string_view name);

}  // namespace bsgrep::input
