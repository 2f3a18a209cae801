#include "input/walk/listing.hpp"

#include <dirent.h>
#include <linux/magic.h>
#include <sys/vfs.h>

#include <algorithm>
#include <array>
#include <cerrno>

#include "input/error.hpp"

namespace bsgrep::input {
namespace {

// GNU grep takes a directory in batches, and sorts a large batch by inode to spare the disk.
constexpr std::ptrdiff_t batch_size = 100'000;
constexpr std::ptrdiff_t largest_unsorted_batch = 10'000;

constexpr std::uint32_t zfs_magic = 0x2FC12FC1;
constexpr std::uint32_t cifs_magic = 0xFF534D42;

Node node_of_type(unsigned type) {
  switch (type) {
    case DT_UNKNOWN: return Node::unknown;
    case DT_REG: return Node::regular;
    case DT_DIR: return Node::directory;
    case DT_LNK: return Node::link;
    default: return Node::device;
  }
}

}  // namespace

Node node_of(const Status& status) { return node_of_type(IFTODT(status.st_mode)); }

FileSystem FileSystem::of(const Descriptor& directory) {
  struct statfs status {};
  if (::fstatfs(directory.number(), &status) != 0) return {};
  switch (static_cast<std::uint32_t>(status.f_type)) {
    case EXT4_SUPER_MAGIC:
    case XFS_SUPER_MAGIC:
    case BTRFS_SUPER_MAGIC:
    case F2FS_SUPER_MAGIC:
    case OVERLAYFS_SUPER_MAGIC:
    case zfs_magic: return {.stores_files = true};
    case TMPFS_MAGIC: return {.stores_files = true, .sorts_by_inode = false};
    case NFS_SUPER_MAGIC:
    case cifs_magic: return {.sorts_by_inode = false};
    default: return {};
  }
}

Listing::Listing(const Descriptor& directory, FileSystem file_system) {
  alignas(dirent64) std::array<char, std::size_t{32} * 1024> buffer;
  while (const ssize_t size = ::getdents64(directory.number(), buffer.data(), buffer.size())) {
    if (size < 0) throw Error(errno);
    add({buffer.data(), static_cast<std::size_t>(size)});
  }
  if (file_system.sorts_by_inode) sort_large_batches();
}

void Listing::add(std::string_view kernel_records) {
  if (records_.empty()) {
    names_.reserve(kernel_records.size());
    records_.reserve(kernel_records.size() / offsetof(dirent64, d_name));
  }
  while (!kernel_records.empty()) {
    const auto* const record = reinterpret_cast<const dirent64*>(kernel_records.data());
    const std::string_view name = kernel_records.data() + offsetof(dirent64, d_name);
    kernel_records.remove_prefix(record->d_reclen);
    if (name == "." || name == "..") continue;
    records_.push_back({record->d_ino, names_.size(), static_cast<std::uint16_t>(name.size()),
                        node_of_type(record->d_type)});
    names_ += name;
  }
}

void Listing::sort_large_batches() {
  for (auto batch = records_.begin(); records_.end() - batch > largest_unsorted_batch;) {
    const auto end = batch + std::min(batch_size, records_.end() - batch);
    std::stable_sort(batch, end,
                     [](const Record& a, const Record& b) { return a.inode < b.inode; });
    batch = end;
  }
}

bool Listing::contains(std::string_view name) const {
  for (std::size_t i = 0; i < size(); ++i) {
    if ((*this)[i].name == name) return true;
  }
  return false;
}

}  // namespace bsgrep::input
