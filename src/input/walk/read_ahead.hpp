#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <thread>
#include <vector>

#include "input/walk/folder_reader.hpp"

namespace bsgrep::input {

/// Holds the folders of a walk, and has helpers read those whose turn comes soonest. Listing a
/// folder is nearly all the kernel's work, and with an index it is most of a search.
class ReadAhead {
 public:
  ReadAhead(const FolderReader& reader, std::size_t helpers)
      : reader_(reader), most_helpers_(helpers) {}
  ReadAhead(const ReadAhead&) = delete;
  ReadAhead& operator=(const ReadAhead&) = delete;
  ~ReadAhead();

  Folders::iterator add_top();

  /// Returns once the folder, whose turn it is, has been read. It stays open only if this call
  /// read it.
  void await(Folders::iterator folder, const Anchor& anchor);

  /// After all its subfolders.
  void release(Folders::iterator folder);

 private:
  using Lock = std::unique_lock<std::mutex>;

  void serve();
  void recruit();
  bool read_one_ahead(Lock& lock);
  void count_as_read(Folders::iterator folder, Folders subfolders);

  const FolderReader& reader_;
  std::size_t most_helpers_;
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
  std::vector<std::thread> helpers_;

  std::mutex mutex_;
  std::condition_variable changed_;
  Folders unread_;  ///< in the order of their turns, with those that are being read
  Folders others_;
  std::size_t backlog_ = 0;  ///< bytes of the folders that were read and wait for their turn
  bool stopped_ = false;
};

}  // namespace bsgrep::input
