#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

#include "input/descriptor.hpp"

namespace bsgrep::input {

enum class Node : std::uint8_t {
  unknown,
  regular,
  directory,
  link,
  device,
  reported,  ///< not from the kernel: the walk has something to say in its place
};

Node node_of(const Status& status);

/// The names in a folder, in order.
class Listing {
 public:
  struct Item {
    std::string_view name;  ///< followed by a NUL
    Node node;
  };

  class Iterator {
   public:
    Iterator() = default;
    explicit Iterator(const char* record) : record_(record) {}

    Item operator*() const { return {record_ + 1, static_cast<Node>(*record_)}; }
    Iterator& operator++() {
      record_ += (**this).name.size() + 2;
      return *this;
    }
    bool operator==(const Iterator&) const = default;

   private:
    const char* record_ = nullptr;
  };

  Listing() = default;
  /// From what bytes() gave.
  explicit Listing(std::string bytes) : bytes_(std::move(bytes)) {}

  /// For each item: its node, its name and a NUL.
  [[nodiscard]] const std::string& bytes() const { return bytes_; }

  [[nodiscard]] Iterator begin() const { return Iterator(bytes_.data()); }
  [[nodiscard]] Iterator end() const { return Iterator(bytes_.data() + bytes_.size()); }
  [[nodiscard]] bool contains(std::string_view name) const;

  void add(Item item) {
    bytes_ += static_cast<char>(item.node);
    bytes_.append(item.name.data(), item.name.size() + 1);
  }

  void sort_by_name();

 private:
  std::string bytes_;
};

/// What the kind of a file system means to a walk.
struct FileSystem {
  std::uint64_t device = 0;
  bool stores_files = false;   ///< see Entry::stored
  bool sorts_by_inode = true;  ///< whether GNU grep sorts its large folders
};

struct Contents {
  Descriptor directory;  ///< not open if the listing was remembered
  FileId id;
  FileSystem file_system;
  Listing listing;  ///< without . and .., in the order in which GNU grep visits them
  int error = 0;    ///< an errno value, if the listing was cut short
};

/// Opens a folder, and lists nothing yet. `parents` saves asking the kernel again. Throws Error.
Contents open_folder(Location location, int flags, const FileSystem& parents, Status& status);

void read_listing(Contents& contents);

}  // namespace bsgrep::input
