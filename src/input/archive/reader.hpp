#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "input/archive/feed.hpp"
#include "input/archive/format.hpp"

struct archive;

namespace bsgrep::input {

/// A file in an archive.
struct Header {
  std::string name;
  std::optional<std::uint64_t> size;
  std::string link;  ///< the earlier member that it is a hard link to, or empty
  bool has_other_names = false;
  bool encrypted = false;
};

/// The files of one archive in turn, through libarchive. Any function may throw Error.
class ArchiveReader {
 public:
  ArchiveReader(Feed& feed, ArchiveFormat format) : feed_(feed), format_(format) {}
  ArchiveReader(const ArchiveReader&) = delete;
  ArchiveReader& operator=(const ArchiveReader&) = delete;
  ~ArchiveReader() { close(); }

  /// Passes over folders, symbolic links and devices. After an Error there is no going on.
  std::optional<Header> next();

  /// More of the present file, or nothing at its end. Valid until the next call.
  std::string_view read();

  [[nodiscard]] bool may_wait() const { return feed_.may_wait(); }

 private:
  void open();
  void close();
  bool reach_next_archive();
  void fetch();
  [[nodiscard]] Error truncation() const;
  [[nodiscard]] Error last_error() const;

  Feed& feed_;
  ArchiveFormat format_;
  ::archive* archive_ = nullptr;
  std::uint64_t origin_ = 0;  ///< of the archive in the feed

  // Of the present file.
  std::uint64_t offset_ = 0;
  std::uint64_t hole_ = 0;  ///< NULs that come before `data_`
  std::string_view data_;
  std::optional<Error> fault_;
  bool ended_ = false;
};

}  // namespace bsgrep::input
