#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "index/store.hpp"
#include "input/walk/listing.hpp"

namespace bsgrep::index {

/// The sum of the hashes of all that a folder holds. If its records add up to the same, the index
/// knows everything in it.
std::uint64_t sum_of_names(std::string_view path, const input::Listing& listing);

/// What is left of a tree for a search that trusts the index: the files that it cannot rule out,
/// and the folders on the way to them. Going through all the other names would take most of its
/// time.
class Shortlist {
 public:
  explicit Shortlist(std::span<const Layer> layers);

  /// Keeps the names that start with a dot, since ignore files are among them.
  [[nodiscard]] input::Listing shortened(std::string_view path,
                                         const input::Listing& listing) const;

 private:
  struct Folder {
    NameHash parent{};
    /// What the records of its files and folders lack of its sum.
    std::uint64_t unaccounted = 0;
    std::vector<NameHash> wanted_files;
    bool is_known = false;
    bool is_wanted = false;
  };

  void add_folders(const Segment& segment);
  void add_files(const Layer& layer);
  /// Marks each folder that may hold a match, and those above it.
  void mark_the_ways();

  std::unordered_map<NameHash, Folder> folders_;
};

}  // namespace bsgrep::index
