#include "index/index.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <utility>

#include "index/inspection.hpp"
#include "index/shortlist.hpp"
#include "index/store.hpp"
#include "input/error.hpp"
#include "input/ignore/files.hpp"

namespace bsgrep::index {
namespace {

struct KnownFolder {
  const FolderRecord* record = nullptr;
  std::string_view listing;
};

KnownFolder newest_folder(const Store& store, std::string_view path) {
  const NameHash hash = name_hash(path);
  for (const Layer& layer : store.layers()) {
    const FolderRecord* const record = layer.segment.folder(hash);
    if (record != nullptr && layer.segment.path_of(*record) == path) {
      return {record, layer.segment.listing_of(*record)};
    }
  }
  return {};
}

}  // namespace

/// Judges the files of one folder.
class Index::Sieve {
 public:
  Sieve(Index& index, const input::Visit& visit, const input::Contents& contents, NameHash folder)
      : index_(index),
        store_(*index.store_),
        visit_(visit),
        directory_(&contents.directory),
        folder_(folder) {
    for (const Layer& layer : store_.layers()) {
      const std::span<const FileRecord> files = layer.segment.files_in(folder);
      if (!files.empty()) known_.emplace_back(&layer, files);
    }
  }

  /// The record that shows that a file need not be read, or null. `name` is followed by a NUL.
  const FileRecord* rules_out(std::string_view name) {
    const NameHash hash = name_hash(name);
    const auto [layer, record] = newest_file(hash);
    const bool is_known = record != nullptr && record->stamp != Stamp{};
    if (!is_known || index_.settings_.freshness == Freshness::checked) {
      const std::optional<Stamp> stamp = look_at(name);
      if (!stamp) return nullptr;
      if (!is_known || *stamp != record->stamp) {
        learn(name, {folder_, hash, *stamp}, is_known);
        return nullptr;
      }
    }
    const Content most = index_.settings_.counts_bytes ? Content::text : Content::binary;
    return record->content <= most && !layer->passing[record->column] ? record : nullptr;
  }

 private:
  [[nodiscard]] std::pair<const Layer*, const FileRecord*> newest_file(NameHash name) const {
    for (const auto& [layer, files] : known_) {
      if (const FileRecord* const record = find_file(files, name)) return {layer, record};
    }
    return {};
  }

  /// Nothing unless it is a regular file that we may read.
  std::optional<Stamp> look_at(std::string_view name) try {
    if (directory_->number() < 0) {
      reopened_ = input::open(visit_.location, O_PATH | O_DIRECTORY | visit_.open_flags);
      directory_ = &reopened_;
    }
    const input::Status status = input::status_of({directory_, name.data()}, AT_SYMLINK_NOFOLLOW);
    // Our groups may have changed, which no stamp shows.
    const bool is_readable = (status.st_mode & S_IROTH) != 0 ||
                             ::faccessat(directory_->number(), name.data(), R_OK, AT_EACCESS) == 0;
    return S_ISREG(status.st_mode) && is_readable ? std::optional(stamp_of(status)) : std::nullopt;
  } catch (const input::Error&) {
    return std::nullopt;
  }

  void learn(std::string_view name, FileRecord record, bool has_stale_record) {
    if (!store_.takes_more()) return;
    std::optional<Inspection> inspection;
    if (is_settled(record.stamp)) {
      inspection = inspect({directory_, name.data()}, name, record.stamp);
    }
    if (inspection) {
      record.content = inspection->content;
      store_.add(record, std::move(inspection->summary));
      index_.bytes_summarised_.fetch_add(record.stamp.size, std::memory_order_relaxed);
    } else if (has_stale_record) {
      store_.add(FileRecord{record.folder, record.name}, Bits());
    }
  }

  Index& index_;
  Store& store_;
  const input::Visit& visit_;
  const input::Descriptor* directory_;
  input::Descriptor reopened_;
  NameHash folder_;
  std::vector<std::pair<const Layer*, std::span<const FileRecord>>> known_;
};

Index::Index(Settings settings, Query query)
    : settings_(std::move(settings)), query_(std::move(query)) {}

Index::~Index() { save(); }

void Index::save() noexcept {
  try {
    if (store_) store_->save();
  } catch (const std::exception&) {
    // The next search works it out again.
  }
  store_.reset();
}

void Index::start(std::string_view absolute) {
  top_ = absolute;
  if (store_ && absolute.starts_with(store_->tree())) return;
  save();
  if (absolute.empty()) return;
  store_ = std::make_unique<Store>(settings_.cache, settings_.cache.tree_around(absolute), query_);
  if (settings_.freshness == Freshness::trusted && !settings_.counts_bytes) {
    shortlist_ = std::make_unique<Shortlist>(store_->layers());
  }
  real_cache_ = input::real_folder(settings_.cache.folder);
}

std::optional<std::string_view> Index::covered(const input::Visit& visit) const {
  if (!store_ || real_cache_.empty() || visit.absolute.starts_with(real_cache_)) {
    return std::nullopt;
  }
  return visit.absolute.substr(store_->tree().size());
}

input::Contents Index::list(const input::Visit& visit) {
  const std::optional<std::string_view> path = covered(visit);
  if (!path) return Lister::list(visit);
  const auto [record, listing] = newest_folder(*store_, *path);
  const bool is_known = record != nullptr && record->stamp != Stamp{};
  if (is_known && settings_.freshness == Freshness::trusted && visit.absolute != top_) {
    input::Listing names{std::string(listing)};
    if (shortlist_) {
      names = shortlist_->shortened(*path, names);
      // Without statistics, all that counts is whether any file was there.
      if (names.bytes().size() < listing.size()) {
        files_spared_.fetch_add(1, std::memory_order_relaxed);
      }
    }
    return {.id = {record->device, record->stamp.inode},
            .file_system = {record->device, true, record->sorts_by_inode != 0},
            .listing = std::move(names)};
  }

  input::Status status{};
  input::Contents contents =
      input::open_folder(visit.location, visit.open_flags, visit.parents, status);
  const Stamp stamp = stamp_of(status);
  if (is_known && stamp == record->stamp && contents.id.device == record->device) {
    contents.listing = input::Listing(std::string(listing));
    return contents;
  }
  const bool settled = is_settled(stamp);
  read_listing(contents);
  if (!contents.file_system.stores_files || contents.error != 0) return contents;
  if (settled) {
    store_->add(FolderRecord{.folder = name_hash(*path),
                             .stamp = stamp,
                             .device = contents.id.device,
                             .sorts_by_inode = contents.file_system.sorts_by_inode ? 1U : 0U,
                             .sum_of_names = sum_of_names(*path, contents.listing)},
                *path, contents.listing.bytes());
  } else if (is_known || record == nullptr) {
    store_->add(FolderRecord{name_hash(*path)}, *path, "");
  }
  return contents;
}

void Index::sift(const input::Visit& visit, input::Contents& contents) {
  const std::optional<std::string_view> path = covered(visit);
  // Elsewhere, as on a network, the stamp of a file may lag behind its content.
  if (!path || !contents.file_system.stores_files) return;
  Sieve sieve(*this, visit, contents, name_hash(*path));
  input::Listing kept;
  std::uint64_t files = 0;
  std::uint64_t bytes = 0;
  for (const input::Listing::Item item : contents.listing) {
    const FileRecord* const spared =
        item.node == input::Node::regular ? sieve.rules_out(item.name) : nullptr;
    if (spared == nullptr) kept.add(item);
    files += spared != nullptr ? 1 : 0;
    bytes += spared != nullptr ? spared->stamp.size : 0;
  }
  contents.listing = std::move(kept);
  files_spared_.fetch_add(files, std::memory_order_relaxed);
  bytes_spared_.fetch_add(bytes, std::memory_order_relaxed);
}

}  // namespace bsgrep::index
