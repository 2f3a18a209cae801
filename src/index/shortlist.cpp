#include "index/shortlist.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace bsgrep::index {
namespace {

NameHash subfolder_hash(std::string_view path, std::string_view name) {
  return static_cast<NameHash>(hash_of("/", hash_of(name, hash_of(path))));
}

/// A checksum is linear, so the sums of similar names would collide too easily.
std::uint64_t term(NameHash hash) {
  const std::uint64_t product = static_cast<std::uint64_t>(hash) * 0x9E3779B97F4A7C15;
  return product ^ product >> 29;
}

}  // namespace

std::uint64_t sum_of_names(std::string_view path, const input::Listing& listing) {
  std::uint64_t sum = 0;
  for (const auto [name, node] : listing) {
    sum += term(node == input::Node::directory ? subfolder_hash(path, name) : name_hash(name));
  }
  return sum;
}

Shortlist::Shortlist(std::span<const Layer> layers) {
  for (const Layer& layer : layers) {
    add_folders(layer.segment);
    add_files(layer);
  }
  mark_the_ways();
}

void Shortlist::add_folders(const Segment& segment) {
  folders_.reserve(folders_.size() + segment.folders().size());
  for (const FolderRecord& record : segment.folders()) {
    Folder& folder = folders_[record.folder];
    if (std::exchange(folder.is_known, true)) continue;
    const std::string_view path = segment.path_of(record);
    folder.parent = name_hash(path.substr(0, path.substr(0, path.size() - 1).rfind('/') + 1));
    // One that changed too lately has no listing.
    folder.unaccounted += record.stamp == Stamp{} ? 1 : record.sum_of_names;
    if (!path.empty()) folders_[folder.parent].unaccounted -= term(record.folder);
  }
}

void Shortlist::add_files(const Layer& layer) {
  Folder* folder = nullptr;
  for (NameHash last{}; const FileRecord& file : layer.segment.files()) {
    if (std::exchange(last, file.folder) != file.folder || folder == nullptr) {
      folder = &folders_[file.folder];
    }
    folder->unaccounted -= term(file.name);
    if (file.content == Content::opaque || layer.passing[file.column]) {
      folder->wanted_files.push_back(file.name);
    }
  }
}

void Shortlist::mark_the_ways() {
  for (auto& [hash, folder] : folders_) {
    if (folder.is_known && folder.unaccounted == 0 && folder.wanted_files.empty()) continue;
    for (Folder* step = &folder; !std::exchange(step->is_wanted, true) && step->is_known;) {
      const auto parent = folders_.find(step->parent);
      if (parent != folders_.end()) step = &parent->second;
    }
  }
}

input::Listing Shortlist::shortened(std::string_view path, const input::Listing& listing) const {
  const Folder& folder = folders_.at(name_hash(path));
  const std::vector<NameHash>& files = folder.wanted_files;
  input::Listing kept;
  for (const input::Listing::Item item : listing) {
    bool is_wanted = item.name.starts_with('.');
    if (item.node == input::Node::directory) {
      const auto found = folders_.find(subfolder_hash(path, item.name));
      is_wanted = is_wanted || found == folders_.end() || found->second.is_wanted;
    } else if (!is_wanted) {
      // With many, the sieve is quicker.
      constexpr std::size_t most_compared = 64;
      is_wanted =
          folder.unaccounted != 0 || files.size() > most_compared ||
          (!files.empty() && std::count(files.begin(), files.end(), name_hash(item.name)) > 0);
    }
    if (is_wanted) kept.add(item);
  }
  return kept;
}

}  // namespace bsgrep::index
