#include "input/git/index.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdint>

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
    require(number < (std::size_t{1} << 32));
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

/// Calls `visit` for each bit below `limit` that is set in an EWAH bitmap (Lemire, Kaser and
/// Aouiche 2010): words that give a run of equal words, and count the literal ones after it.
template <class Visit>
void take_bitmap(std::string_view& bytes, std::size_t limit, Visit visit) {
  take(bytes, 4);
  std::string_view words = take(bytes, take_big_endian(bytes, 4) * 8);
  std::size_t position = 0;
  const auto visit_word = [&](std::uint64_t word) {
    for (unsigned bit = 0; bit < 64 && position < limit; ++bit, ++position) {
      if ((word >> bit & 1U) != 0) visit(position);
    }
  };
  while (!words.empty()) {
    const std::uint64_t header = take_big_endian(words, 8);
    for (std::uint64_t run = header >> 1U & 0xFFFFFFFFU; run > 0 && position < limit; --run) {
      visit_word((header & 1U) != 0 ? ~std::uint64_t{0} : 0);
    }
    for (std::uint64_t left = header >> 33U; left > 0; --left) {
      visit_word(take_big_endian(words, 8));
    }
  }
}

std::string in_hex(std::string_view bytes) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string hex;
  for (const unsigned char byte : bytes) hex.append({digits[byte / 16], digits[byte % 16]});
  return hex;
}

}  // namespace

Index::Index(std::string_view bytes, std::size_t hash_size, const ReadShared& read_shared) {
  take_entries(bytes, hash_size);
  while (bytes.size() > hash_size) {
    const std::string_view signature = take(bytes, 4);
    const std::string_view extension = take(bytes, take_big_endian(bytes, 4));
    if (signature == "link") add_shared_part(extension, hash_size, read_shared);
  }
}

void Index::take_entries(std::string_view& bytes, std::size_t hash_size) {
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

/// An entry that replaces a shared one keeps its path, so only the deletions matter here.
void Index::add_shared_part(std::string_view link, std::size_t hash_size,
                            const ReadShared& read_shared) {
  const std::string_view hash = take(link, hash_size);
  if (hash.find_first_not_of('\0') == std::string_view::npos) return;
  const std::string shared = read_shared("sharedindex." + in_hex(hash));
  std::string_view bytes = shared;
  const std::size_t own = places_.size();
  take_entries(bytes, hash_size);
  if (!link.empty()) {
    take_bitmap(link, places_.size() - own,
                [&](std::size_t gone) { places_[own + gone].size = 0; });
  }
  std::sort(places_.begin(), places_.end(),
            [this](Place a, Place b) { return path_at(a) < path_at(b); });
}

bool Index::tracks(std::string_view path) const { return first_from(path) == path; }

bool Index::tracks_below(std::string_view folder) const {
  const std::string below = std::string(folder) + '/';
  return first_from(below).starts_with(below);
}

std::string_view Index::first_from(std::string_view path) const {
  const auto first = std::partition_point(places_.begin(), places_.end(),
                                          [&](Place place) { return path_at(place) < path; });
  return first == places_.end() ? std::string_view() : path_at(*first);
}

}  // namespace bsgrep::input::git
