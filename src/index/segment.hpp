#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "index/pages.hpp"
#include "index/query.hpp"
#include "index/records.hpp"

namespace bsgrep::index {

/// One file of an index, which never changes once it is written. It holds, in this order:
///
///     a header, and the path of the tree
///     the shape of each matrix
///     the records of folders and of files, sorted by their hashes
///     the paths and listings of the folders
///     the matrices
///
/// A matrix has the summaries of one height as its columns, and is stored by rows. A search then
/// reads only the few rows that its probes name (bit-sliced signatures: Roberts 1979).
///
/// All its functions may throw Unusable.
class Segment {
 public:
  explicit Segment(PageReader pages);

  /// Throws input::Error.
  static void write(PageWriter& pages, std::string_view tree, Draft draft);

  [[nodiscard]] const std::string& tree() const { return tree_; }
  [[nodiscard]] std::uint64_t size() const { return pages_.size(); }

  [[nodiscard]] std::span<const FolderRecord> folders() const { return folders_; }
  /// Or null.
  [[nodiscard]] const FolderRecord* folder(NameHash hash) const;
  [[nodiscard]] std::string_view path_of(const FolderRecord& folder) const;
  /// As input::Listing has it.
  [[nodiscard]] std::string_view listing_of(const FolderRecord& folder) const;

  [[nodiscard]] std::span<const FileRecord> files() const { return files_; }
  [[nodiscard]] std::span<const FileRecord> files_in(NameHash folder) const;

  // Both by FileRecord::column.
  [[nodiscard]] std::vector<bool> passing(const Query& query) const;
  [[nodiscard]] std::vector<Bits> summaries() const;

  /// Gives up its descriptor, and with it those two.
  void close() { pages_.close(); }

 private:
  struct Shape {
    std::uint32_t height;
    std::uint32_t width;

    [[nodiscard]] std::uint64_t bytes() const { return std::uint64_t{height} / 8 * width; }
  };

  void check() const;

  PageReader pages_;
  std::string tree_;
  std::vector<Shape> shapes_;
  std::vector<FolderRecord> folders_;
  std::vector<FileRecord> files_;
  std::string text_;
  std::uint64_t matrices_offset_ = 0;
};

}  // namespace bsgrep::index
