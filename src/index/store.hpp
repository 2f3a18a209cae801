#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "index/cache.hpp"
#include "index/segment.hpp"

namespace bsgrep::index {

/// A segment as a search has found it.
struct Layer {
  std::string path;
  Segment segment;
  std::vector<bool> passing;
};

/// The segments in the folder of a tree, the newest first. Those that cannot be used are removed.
std::vector<Layer> read_layers(const std::string& folder, const Query& query = {});

/// The index of one tree. What a search learns goes into a new segment, which overrides the older
/// ones, and small segments are merged as in a log-structured merge tree (O'Neil et al. 1996).
///
/// Each record is true of the stamp that it carries, whatever other segments there are. So searches
/// need no lock between them, and losing a segment costs only time.
class Store {
 public:
  Store(const Cache& cache, std::string tree, const Query& query);

  [[nodiscard]] const std::string& tree() const { return tree_; }
  /// As they were at the start.
  [[nodiscard]] std::span<const Layer> layers() const { return layers_; }
  /// False once something could not be written, so that nothing more is worked out in vain.
  [[nodiscard]] bool takes_more() const { return takes_more_; }

  /// Takes what Draft::add does. For any thread.
  template <class... Parts>
  void add(Parts&&... parts) {
    std::unique_lock lock(mutex_);
    draft_.add(std::forward<Parts>(parts)...);
    if (draft_.size < largest_draft) return;
    Draft full = std::exchange(draft_, {});
    lock.unlock();
    write(std::move(full));
  }

  /// Writes the rest, once nothing more is being added.
  void save();

 private:
  /// It bounds the memory of a build, and the work that is lost if one is killed.
  static constexpr std::size_t largest_draft = std::size_t{32} << 20;

  void write(Draft draft);
  void merge_newest();
  void copy_what_is_live(std::span<const Layer> all, std::size_t index);

  const Cache& cache_;
  std::string tree_;
  std::string folder_;
  std::atomic<bool> takes_more_;
  std::vector<Layer> layers_;
  std::atomic<std::size_t> segments_written_ = 0;
  std::mutex mutex_;
  Draft draft_;
};

NameHash name_hash(std::string_view name);

/// The record of a file among those of its folder, or null.
const FileRecord* find_file(std::span<const FileRecord> files, NameHash name);

}  // namespace bsgrep::index
