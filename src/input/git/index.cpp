#include "input/git/index.hpp"

#include <algorithm>
#include <cerrno>
#include <climits>

#include "input/error.hpp"

namespace bsgrep::input::git {
namespace {

constexpr std::size_t stat_data_size = 40;
constexpr std::size_t has_more_flags = 0x4000;
constexpr std::size_t entry_alignment = 8;

void require(bool condition) {
  if (!condition) throw Error(EILSEQ, "not a git index of version 2, 3 or 4");
}

std::string_view take(std::string_view& bytes, std::size_t size) {
  require(size <= bytes.size());
  const std::string_view taken = bytes.substr(0, size);
  bytes.remove_prefix(size);
  return taken;
}

std::size_t take_big_endian(std::string_view& bytes, std::size_t size) {
  std::size_t number = 0;
  for (const char byte : take(bytes, size)) {
    number = number * 256 + static_cast<unsigned char>(byte);
  }
  return number;
}

/// Seven bits a byte, with one added at each continuation.
std::size_t take_varint(std::string_view& bytes) {
  for (std::size_t number = 0;; number = (number + 1) * 128) {
    const std::size_t byte = take_big_endian(bytes, 1);
    number += byte % 128;
    if (byte < 128) return number;
    require(number < PATH_MAX);
  }
}

/// Turns `path` from the previous entry's into this one's.
void take_entry(std::string_view& bytes, std::size_t version, std::size_t hash_size,
                std::string& path) {
  const std::size_t size_before = bytes.size();
  take(bytes, stat_data_size + hash_size);
  if ((take_big_endian(bytes, 2) & has_more_flags) != 0) take(bytes, 2);
  const std::size_t dropped = version == 4 ? take_varint(bytes) : path.size();
  require(dropped <= path.size());
  path.resize(path.size() - dropped);
  path += take(bytes, bytes.find('\0'));
  take(bytes, version == 4 ? 1 : entry_alignment - (size_before - bytes.size()) % entry_alignment);
}

}  // namespace

Index::Index(std::string_view bytes, std::size_t hash_size) {
  require(take(bytes, 4) == "DIRC");
  const std::size_t version = take_big_endian(bytes, 4);
  require(version >= 2 && version <= 4);
  std::string path;
  for (std::size_t left = take_big_endian(bytes, 4); left > 0; --left) {
    take_entry(bytes, version, hash_size, path);
    places_.push_back({paths_.size(), path.size()});
    paths_ += path;
  }
}

bool Index::tracks(std::string_view path) const {
  if (first_from(path) == path) return true;
  const std::string below = std::string(path) + '/';
  return first_from(below).starts_with(below);
}

std::string_view Index::first_from(std::string_view path) const {
  const auto path_at = [this](Place place) {
    return std::string_view(paths_).substr(place.begin, place.size);
  };
  const auto first = std::partition_point(places_.begin(), places_.end(),
                                          [&](Place place) { return path_at(place) < path; });
  return first == places_.end() ? std::string_view() : path_at(*first);
}

}  // namespace bsgrep::input::git
