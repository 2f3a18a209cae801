#include "input/archive/names.hpp"

#include <strings.h>

#include <algorithm>
#include <array>

namespace bsgrep::input {
namespace {

constexpr auto archive_extensions = std::to_array<std::string_view>({
    "tar",  "tgz",  "taz",  "tbz", "tbz2", "txz",  "tlz", "tzst", "pax",   "crate", "gem",  //
    "zip",  "jar",  "war",  "ear", "aar",  "apk",  "whl", "egg",  "nupkg", "vsix",  "xpi",
    "epub",                                        //
    "docx", "xlsx", "pptx", "odt", "ods",  "odp",  //
    "7z",   "cpio", "a",    "ar",  "deb",  "udeb", "ipk",
});

/// Takes the last extension off a path.
std::string_view pop_extension(std::string_view& path) {
  const std::size_t dot = path.find_last_of("./");
  if (dot == std::string_view::npos || path[dot] != '.') return {};
  const std::string_view extension = path.substr(dot + 1);
  path = path.substr(0, dot);
  return extension;
}

}  // namespace

bool has_archive_name(std::string_view path) {
  const auto is_known = [](std::string_view extension) {
    return std::any_of(archive_extensions.begin(), archive_extensions.end(), [&](auto known) {
      return known.size() == extension.size() &&
             ::strncasecmp(known.data(), extension.data(), known.size()) == 0;
    });
  };
  if (is_known(pop_extension(path))) return true;
  const std::string_view inner = pop_extension(path);  // as in a.tar.gz
  return inner == "tar" || inner == "cpio";
}

}  // namespace bsgrep::input
