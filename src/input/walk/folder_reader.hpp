#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "input/walk/folder.hpp"
#include "input/walk/lister.hpp"
#include "input/walk/name_filter.hpp"
#include "input/walk/walk_settings.hpp"

namespace bsgrep::input {

/// An open folder, and where in a path the part that is relative to it begins. With no folder, the
/// whole path is relative to the working one.
struct Anchor {
  std::shared_ptr<const Descriptor> directory;
  std::size_t relative_from = 0;
};

/// Lists the folders of a tree, and chooses among what they hold.
class FolderReader {
 public:
  /// All three must outlive it. Notes on the files of --ignore-file go to `notes`.
  FolderReader(const WalkSettings& settings, const NameFilter& filter, Lister& lister,
               Notes& notes);

  /// Turns to the tree at `operand`, which is empty for the working folder. No read is under way.
  void start(const std::string& operand);

  /// Of the top, as it is printed before the names in it.
  [[nodiscard]] const std::string& top_path() const { return top_path_; }

  /// Fills in `folder.reading`, and gives the subfolders. It may run on many threads at once.
  Folders read(Folder& folder, const Anchor& anchor) const;

 private:
  class Choice;

  void gather_rules(Folder& folder, const Site& site) const;
  [[nodiscard]] std::string shown(const Folder& folder) const;
  [[nodiscard]] std::string shown(const std::string& path) const;
  [[nodiscard]] std::optional<Entry> loop_at(const std::string& path, FileId id,
                                             const Folder* parent) const;

  const WalkSettings& settings_;
  const NameFilter& filter_;
  Lister& lister_;
  std::optional<RipgrepScope> ripgrep_;  ///< before any folder
  bool needs_absolute_paths_;

  std::string operand_;
  std::string top_path_;
  std::string top_absolute_;
  std::size_t relative_from_ = 0;  ///< where in a path Found::relative begins
};

}  // namespace bsgrep::input
