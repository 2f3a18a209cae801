#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "input/descriptor.hpp"
#include "input/entry.hpp"
#include "input/git/ignorer.hpp"
#include "input/walk/listing.hpp"
#include "input/walk/name_filter.hpp"
#include "input/walk/walk_settings.hpp"

namespace bsgrep::input {

/// Walks directories depth first, without recursion.
///
/// Each directory is listed in one go. It then stays open, for its entries to be opened by name,
/// only while there are descriptors to spare; otherwise they go by a longer path from an ancestor.
class TreeWalk {
 public:
  TreeWalk(const WalkSettings& settings, const NameFilter& filter, BufferPool& pool);

  /// Starts on a directory, or on the working directory if `path` is empty. It may have a fault to
  /// report at once.
  std::optional<Entry> start(const std::string& path);

  std::optional<Entry> next();

 private:
  /// An open directory, and where in `path_` the part that is relative to it begins.
  struct Anchor {
    std::shared_ptr<const Descriptor> directory;
    std::size_t relative_from = 0;
  };

  struct Level {
    Listing listing;
    std::size_t visited;
    std::size_t path_size;  ///< with its slash
    Anchor anchor;
    FileId id;
    FileSystem file_system;
  };

  std::optional<Entry> visit(Listing::Item item);
  std::optional<Entry> visit_directory(std::string_view name);
  std::optional<Entry> enter(int open_flags);
  void leave();
  bool admits_file(std::string_view name);
  Anchor anchor_for(Descriptor directory);
  Anchor hold(Descriptor directory, std::size_t relative_from);
  void advance_waypoint();
  FileSystem file_system_of(const Descriptor& directory, FileId id);

  [[nodiscard]] std::size_t open_anchors() const { return anchor_tally_.use_count() - 1; }
  [[nodiscard]] const Anchor& nearest_anchor() const;
  [[nodiscard]] Node resolve(Node node) const;
  [[nodiscard]] bool reads_devices() const;
  [[nodiscard]] Location location() const;
  [[nodiscard]] Entry failure(const Error& error) const;

  const WalkSettings& settings_;
  const NameFilter& filter_;
  std::optional<git::Ignorer> ignorer_;
  std::string path_;  ///< of what is being visited
  std::vector<Level> levels_;
  Anchor waypoint_;  ///< an ancestor that keeps paths short, far below the other anchors
  std::set<FileId> ancestors_;
  std::map<std::uint64_t, FileSystem> file_systems_;
  std::size_t most_anchors_;
  /// Each anchor holds a copy, so the use count tells how many are open.
  std::shared_ptr<const int> anchor_tally_ = std::make_shared<const int>();
};

}  // namespace bsgrep::input
