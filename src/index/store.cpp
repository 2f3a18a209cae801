#include "index/store.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <unordered_set>

#include "input/error.hpp"
#include "input/walk/listing.hpp"

namespace bsgrep::index {
namespace {

constexpr std::string_view unfinished_ending = ".new";

/// Names sort in the order of their making.
std::string new_segment_name(const std::string& folder) {
  const auto now = std::chrono::system_clock::now().time_since_epoch();
  std::uint64_t number = std::chrono::duration_cast<std::chrono::nanoseconds>(now).count();
  // The clock may have been set back.
  for (const std::string& name : names_in(folder)) {
    number = std::max<std::uint64_t>(number, std::strtoull(name.c_str(), nullptr, 10) + 1);
  }
  return std::to_string(number) + '-' + std::to_string(::gettid());
}

/// A search that was killed leaves one behind. No writer takes this long.
void remove_if_abandoned(const std::string& path) {
  constexpr std::time_t longest_write = 60;
  input::Status status{};
  if (::stat(path.c_str(), &status) == 0 && std::time(nullptr) - status.st_mtime > longest_write) {
    ::unlink(path.c_str());
  }
}

/// Writing past it would end the process with a signal.
bool fits_file_size_limit(std::uint64_t bytes) {
  rlimit limit{};
  return ::getrlimit(RLIMIT_FSIZE, &limit) != 0 || bytes <= limit.rlim_cur;
}

/// The names in a folder by its newest record; nothing if that has no listing.
std::optional<std::unordered_set<NameHash>> names_listed(const Segment& segment,
                                                         const FolderRecord& folder) {
  if (folder.stamp == Stamp{}) return std::nullopt;
  std::unordered_set<NameHash> names;
  const input::Listing listing{std::string(segment.listing_of(folder))};
  for (const input::Listing::Item item : listing) names.insert(name_hash(item.name));
  return names;
}

}  // namespace

NameHash name_hash(std::string_view name) { return static_cast<NameHash>(hash_of(name)); }

const FileRecord* find_file(std::span<const FileRecord> files, NameHash name) {
  const auto found = std::partition_point(
      files.begin(), files.end(), [name](const FileRecord& file) { return file.name < name; });
  return found != files.end() && found->name == name ? &*found : nullptr;
}

std::vector<Layer> read_layers(const std::string& folder, const Query& query) {
  std::vector<Layer> layers;
  const std::vector<std::string> names = names_in(folder);
  for (auto name = names.rbegin(); name != names.rend(); ++name) {
    const std::string path = folder + *name;
    if (name->ends_with(unfinished_ending)) {
      remove_if_abandoned(path);
      continue;
    }
    try {
      Segment segment({input::open({nullptr, path.c_str()}, O_RDONLY | O_NONBLOCK), *name});
      std::vector<bool> passing = segment.passing(query);
      layers.push_back({path, std::move(segment), std::move(passing)});
    } catch (const Unusable&) {
      ::unlink(path.c_str());
    } catch (const input::Error&) {
      continue;  // Another search may have merged it just now.
    }
  }
  return layers;
}

Store::Store(const Cache& cache, std::string tree, const Query& query)
    : cache_(cache),
      tree_(std::move(tree)),
      folder_(cache.folder_for(tree_)),
      takes_more_(cache.open(tree_)) {
  if (takes_more_) layers_ = read_layers(folder_, query);
  std::erase_if(layers_, [this](const Layer& layer) { return layer.segment.tree() != tree_; });
  for (Layer& layer : layers_) layer.segment.close();
}

void Store::write(Draft draft) {
  if (draft.size == 0 || !takes_more_) return;
  const std::uint64_t bytes = draft.size + draft.size / 256 + tree_.size() + 8192;
  const std::string name = new_segment_name(folder_);
  const std::string path = folder_ + name;
  const std::string unfinished = path + std::string(unfinished_ending);
  try {
    if (!fits_file_size_limit(bytes) || !cache_.make_room(bytes, tree_)) throw input::Error(EFBIG);
    const input::Descriptor file(
        ::open(unfinished.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
    PageWriter pages(file, name);
    Segment::write(pages, tree_, std::move(draft));
    if (std::rename(unfinished.c_str(), path.c_str()) != 0) throw input::Error(errno);
    ++segments_written_;
  } catch (const input::Error&) {
    ::unlink(unfinished.c_str());
    takes_more_ = false;
  }
}

void Store::save() {
  layers_.clear();
  write(std::exchange(draft_, {}));
  if (segments_written_ > 0 && takes_more_) merge_newest();
}

/// Takes in each older segment that is not much larger than all the newer ones together. A record
/// is thus rewritten only a few times, and a tree has only a few segments.
void Store::merge_newest() {
  constexpr std::uint64_t growth = 2;
  const std::vector<Layer> all = read_layers(folder_);
  const std::size_t fresh = segments_written_;
  std::size_t count = 0;
  for (std::uint64_t size = 0; count < all.size(); size += all[count++].segment.size()) {
    if (count >= fresh && all[count].segment.size() > growth * size) break;
  }
  if (count <= fresh) return;
  // Their room is needed for the copy, and they stay readable while they are open.
  for (std::size_t i = 0; i < count; ++i) ::unlink(all[i].path.c_str());
  for (std::size_t i = 0; i < count; ++i) copy_what_is_live(all, i);
  write(std::exchange(draft_, {}));
}

void Store::copy_what_is_live(std::span<const Layer> all, std::size_t index) {
  const Segment& own = all[index].segment;
  const auto newest_with = [&](const auto& holds) {
    return std::find_if(all.begin(), all.end(), holds);
  };
  const auto newest_listing = [&](NameHash folder) {
    return newest_with([&](const Layer& layer) { return layer.segment.folder(folder) != nullptr; });
  };
  const auto exists = [&](const Segment& segment, const FolderRecord& folder) {
    return ::access((tree_ + std::string(segment.path_of(folder))).c_str(), F_OK) == 0;
  };
  for (const FolderRecord& folder : own.folders()) {
    if (newest_listing(folder.folder)->segment.folder(folder.folder) == &folder &&
        exists(own, folder)) {
      add(folder, own.path_of(folder), own.listing_of(folder));
    }
  }

  std::vector<Bits> summaries = own.summaries();
  for (std::span rest = own.files(); !rest.empty();) {
    const NameHash folder = rest.front().folder;
    const std::span<const FileRecord> files = own.files_in(folder);
    rest = rest.subspan(std::clamp<std::size_t>(files.size(), 1, rest.size()));
    const auto lister = newest_listing(folder);
    if (lister == all.end() || !exists(lister->segment, *lister->segment.folder(folder))) continue;
    const auto names = names_listed(lister->segment, *lister->segment.folder(folder));
    std::vector<std::span<const FileRecord>> newer;
    for (const Layer& layer : all.first(index)) newer.push_back(layer.segment.files_in(folder));
    for (const FileRecord& file : files) {
      const auto overrides = [&](auto others) { return find_file(others, file.name) != nullptr; };
      if ((names && !names->contains(file.name)) || find_file(files, file.name) != &file ||
          std::any_of(newer.begin(), newer.end(), overrides)) {
        continue;
      }
      add(file, file.content == Content::opaque ? Bits() : summaries[file.column]);
    }
  }
}

}  // namespace bsgrep::index
