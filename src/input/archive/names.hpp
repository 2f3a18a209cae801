#pragma once

#include <string_view>

namespace bsgrep::input {

/// Whether a path ends as archives usually do. Content decides what is opened as one; the name only
/// keeps an archive from being dropped by globs that are meant for its members.
bool has_archive_name(std::string_view path);

}  // namespace bsgrep::input
