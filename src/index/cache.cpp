#include "index/cache.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "index/pages.hpp"
#include "input/error.hpp"
#include "input/walk/listing.hpp"

namespace bsgrep::index {
namespace {

constexpr std::size_t hash_digits = 16;
constexpr std::string_view hex_digits = "0123456789abcdef";

/// Another user could plant an index that hides files, or read what ours tells of them.
bool is_private(const std::string& folder) {
  input::Status status{};
  if (::stat(folder.c_str(), &status) != 0 || status.st_uid != ::geteuid()) return false;
  return S_ISDIR(status.st_mode) &&
         ((status.st_mode & 077) == 0 || ::chmod(folder.c_str(), 0700) == 0);
}

}  // namespace

std::vector<std::string> names_in(const std::string& folder) try {
  input::Status status{};
  input::Contents contents = input::open_folder({nullptr, folder.c_str()}, 0, {}, status);
  input::read_listing(contents);
  std::vector<std::string> names;
  for (const input::Listing::Item item : contents.listing) names.emplace_back(item.name);
  std::sort(names.begin(), names.end());
  return names;
} catch (const input::Error&) {
  return {};
}

void remove_folder(const std::string& folder) {
  for (const std::string& name : names_in(folder)) ::unlink((folder + name).c_str());
  if (::rmdir(folder.c_str()) != 0 && errno != ENOENT) throw input::Error(errno);
}

std::string Cache::folder_for(std::string_view tree) const {
  std::string path = folder + '/';
  const std::uint64_t hash = hash_of(tree);
  for (std::size_t i = 0; i < hash_digits; ++i) path += hex_digits[hash >> 4 * i & 0xF];
  return path + '/';
}

std::string Cache::tree_around(std::string_view path) const {
  for (std::size_t end = 0; end < path.size(); end = path.find('/', end + 1)) {
    const std::string_view tree = path.substr(0, end + 1);
    if (::access(folder_for(tree).c_str(), F_OK) == 0) return std::string(tree);
  }
  return std::string(path);
}

bool Cache::open(std::string_view tree) const {
  const std::string own = folder_for(tree);
  if (::utimensat(AT_FDCWD, own.c_str(), nullptr, 0) != 0) {
    for (std::size_t end = own.find('/', 1); end < own.size(); end = own.find('/', end + 1)) {
      ::mkdir(own.substr(0, end).c_str(), 0700);
    }
  }
  return is_private(folder) && is_private(own);
}

std::vector<Cache::Holding> Cache::holdings() const {
  std::vector<Holding> all;
  for (const std::string& name : names_in(folder)) {
    if (name.size() != hash_digits || name.find_first_not_of(hex_digits) != std::string::npos) {
      continue;
    }
    input::Status status{};
    Holding holding{folder + '/' + name + '/'};
    if (::stat(holding.folder.c_str(), &status) != 0) continue;
    holding.last_used = status.st_mtim.tv_sec * 1'000'000'000 + status.st_mtim.tv_nsec;
    for (const std::string& file : names_in(holding.folder)) {
      if (::stat((holding.folder + file).c_str(), &status) == 0) holding.bytes += status.st_size;
    }
    all.push_back(std::move(holding));
  }
  std::sort(all.begin(), all.end(),
            [](const Holding& a, const Holding& b) { return a.last_used > b.last_used; });
  return all;
}

bool Cache::make_room(std::uint64_t bytes, std::string_view tree) const {
  const std::string own = folder_for(tree);
  std::vector<Holding> all = holdings();
  std::stable_partition(all.begin(), all.end(),
                        [&](const Holding& one) { return one.folder == own; });
  for (const Holding& holding : all) {
    bytes += holding.bytes;
    if (bytes <= cap) continue;
    if (holding.folder == own) return false;
    remove_folder(holding.folder);
  }
  return true;
}

}  // namespace bsgrep::index
