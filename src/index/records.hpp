#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "index/bits.hpp"
#include "input/descriptor.hpp"

// What the index knows of files and folders. The plain records are stored as they are in memory.
namespace bsgrep::index {

/// The hash of a file's name, or of a folder's path from the top of its tree.
enum class NameHash : std::uint64_t {};

/// What tells that a file or a folder is as it was. No real one is all zeros, which therefore
/// stands for one that had changed too lately to be trusted.
struct Stamp {
  std::uint64_t size = 0;
  std::uint64_t inode = 0;
  std::int64_t modified = 0;  ///< in nanoseconds
  std::int64_t changed = 0;

  friend bool operator==(const Stamp&, const Stamp&) = default;
};

/// Whether the bytes of a file are the text that a search sees.
enum class Content : std::uint32_t {
  text,
  binary,  ///< they are, but for a NUL or a mark, and so a search may not count them all
  opaque,  ///< they may not be, so the file has no summary
};

struct FileRecord {
  NameHash folder;
  NameHash name;
  Stamp stamp;
  Content content = Content::opaque;
  std::uint32_t column = 0;  ///< of its summary, among all those of its segment
};

struct FolderRecord {
  NameHash folder;
  Stamp stamp;
  std::uint64_t device = 0;
  /// Its path and then its listing, in the segment's text.
  std::uint64_t text_offset = 0;
  std::uint32_t path_size = 0;
  std::uint32_t listing_size = 0;
  std::uint64_t sorts_by_inode = 0;
  std::uint64_t sum_of_names = 0;
};

/// What is yet to be written.
struct Draft {
  struct File {
    FileRecord record;
    Bits summary;
  };

  std::vector<File> files;
  std::vector<FolderRecord> folders;
  std::string text;
  std::size_t size = 0;  ///< in bytes

  void add(const FileRecord& record, Bits summary) {
    size += sizeof(File) + summary.size() * sizeof(Word);
    files.push_back({record, std::move(summary)});
  }

  void add(FolderRecord record, std::string_view path, std::string_view listing) {
    record.text_offset = text.size();
    record.path_size = static_cast<std::uint32_t>(path.size());
    record.listing_size = static_cast<std::uint32_t>(listing.size());
    text.append(path).append(listing);
    size += sizeof record + path.size() + listing.size();
    folders.push_back(record);
  }
};

}  // namespace bsgrep::index
