#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "input/descriptor.hpp"

namespace bsgrep::input {

enum class Node : std::uint8_t { unknown, regular, directory, link, device };

Node node_of(const Status& status);

/// What the kind of a file system means to a walk.
struct FileSystem {
  bool stores_files = false;   ///< see Entry::stored
  bool sorts_by_inode = true;  ///< whether GNU grep sorts its large directories

  static FileSystem of(const Descriptor& directory);
};

/// The names in a directory but for . and .., in the order in which GNU grep visits them.
class Listing {
 public:
  struct Item {
    std::string_view name;
    Node node;
  };

  /// Throws Error.
  Listing(const Descriptor& directory, FileSystem file_system);

  [[nodiscard]] std::size_t size() const { return records_.size(); }
  [[nodiscard]] Item operator[](std::size_t index) const {
    const Record& record = records_[index];
    return {{names_.data() + record.name_begin, record.name_size}, record.node};
  }

  [[nodiscard]] bool contains(std::string_view name) const;

 private:
  struct Record {
    std::uint64_t inode;
    std::size_t name_begin;
    std::uint16_t name_size;
    Node node;
  };

  void add(std::string_view kernel_records);
  void sort_large_batches();

  std::string names_;
  std::vector<Record> records_;
};

}  // namespace bsgrep::input
