#pragma once

#include <cstddef>
#include <deque>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "input/entry.hpp"
#include "input/walk/folder_reader.hpp"
#include "input/walk/read_ahead.hpp"

namespace bsgrep::input {

/// Walks folders depth first, without recursion.
///
/// Each folder is listed in one go. It then stays open, for its entries to be opened by name, only
/// while there are descriptors to spare; otherwise they go by a longer path from an ancestor.
class TreeWalk {
 public:
  /// All three must outlive it.
  TreeWalk(const WalkSettings& settings, const NameFilter& filter, Lister& lister);

  /// Starts on a folder, or on the working one if `path` is empty, once the last walk has ended.
  void start(const std::string& path);

  std::optional<Entry> next();

 private:
  struct Level {
    Folders::iterator folder;
    Listing::Iterator item;  ///< the next to visit
    std::size_t path_size;   ///< with its slash
    Anchor anchor;
    std::size_t reports_given = 0;
    std::size_t subfolders_entered = 0;
  };

  void enter(Folders::iterator folder);
  void leave();
  void take_notes(Notes notes);
  Anchor anchor_for(Descriptor directory);
  Anchor hold(Descriptor directory, std::size_t relative_from);
  void advance_waypoint();

  [[nodiscard]] std::size_t open_anchors() const { return anchor_tally_.use_count() - 1; }
  [[nodiscard]] const Anchor& nearest_anchor() const;

  const WalkSettings& settings_;
  Notes first_notes_;
  FolderReader reader_;
  ReadAhead folders_;
  std::deque<Entry> notes_;
  /// The kind, path and cause of what was said, since many folders may tell of one file.
  std::set<std::tuple<Entry::Kind, std::string, std::string>> noted_;

  std::string path_;  ///< of what is being visited
  std::vector<Level> levels_;
  Anchor waypoint_;  ///< an ancestor that keeps paths short, far below the other anchors
  std::size_t most_anchors_;
  /// Each anchor holds a copy, so the use count tells how many are open.
  std::shared_ptr<const int> anchor_tally_ = std::make_shared<const int>();
};

}  // namespace bsgrep::input
