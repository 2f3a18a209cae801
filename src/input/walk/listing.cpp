#include "input/walk/listing.hpp"

#include <dirent.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <sys/vfs.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <vector>

namespace bsgrep::input {
namespace {

// GNU grep takes a folder in batches, and sorts a large batch by inode to spare the disk.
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

FileSystem file_system_of(const Descriptor& directory, std::uint64_t device) {
  struct statfs status {};
  if (::fstatfs(directory.number(), &status) != 0) return {device};
  switch (static_cast<std::uint32_t>(status.f_type)) {
    case EXT4_SUPER_MAGIC:
    case XFS_SUPER_MAGIC:
    case BTRFS_SUPER_MAGIC:
    case F2FS_SUPER_MAGIC:
    case OVERLAYFS_SUPER_MAGIC:
    case zfs_magic: return {.device = device, .stores_files = true};
    case TMPFS_MAGIC: return {.device = device, .stores_files = true, .sorts_by_inode = false};
    case NFS_SUPER_MAGIC:
    case cifs_magic: return {.device = device, .sorts_by_inode = false};
    default: return {device};
  }
}

/// All that getdents(2) gives. Only a result of zero is the end, however short the ones before.
std::string read_records(Contents& contents) {
  std::string records;
  std::array<char, std::size_t{32} * 1024> buffer;
  const int directory = contents.directory.number();
  while (const ssize_t size = ::getdents64(directory, buffer.data(), buffer.size())) {
    if (size > 0) {
      records.append(buffer.data(), size);
    } else if (errno != EINTR) {
      // A folder that was removed while it was open, or in use as the working one, is just empty.
      if (errno != ENOENT) contents.error = errno;
      break;
    }
  }
  return records;
}

void sort_large_batches(std::vector<const dirent64*>& records) {
  for (auto batch = records.begin(); records.end() - batch > largest_unsorted_batch;) {
    const auto end = batch + std::min(batch_size, records.end() - batch);
    std::stable_sort(batch, end, [](const auto* a, const auto* b) { return a->d_ino < b->d_ino; });
    batch = end;
  }
}

std::string_view name_in(const dirent64* record) {
  return reinterpret_cast<const char*>(record) + offsetof(dirent64, d_name);
}

}  // namespace

Node node_of(const Status& status) { return node_of_type(IFTODT(status.st_mode)); }

bool Listing::contains(std::string_view name) const {
  if (bytes_.find(name) == std::string::npos) return false;  // quicker than stepping through it
  for (const Item item : *this) {
    if (item.name == name) return true;
  }
  return false;
}

void Listing::sort_by_name() {
  std::vector<Item> items;
  for (const Item item : *this) items.push_back(item);
  std::sort(items.begin(), items.end(), [](Item a, Item b) { return a.name < b.name; });
  Listing sorted;
  for (const Item item : items) sorted.add(item);
  *this = std::move(sorted);
}

Contents open_folder(Location location, int flags, const FileSystem& parents, Status& status) {
  Contents contents{open(location, O_RDONLY | O_DIRECTORY | flags)};
  status = status_of(contents.directory.number());
  contents.id = id_of(status);
  contents.file_system = contents.id.device == parents.device
                             ? parents
                             : file_system_of(contents.directory, contents.id.device);
  return contents;
}

void read_listing(Contents& contents) {
  const std::string bytes = read_records(contents);
  std::vector<const dirent64*> records;
  records.reserve(bytes.size() / offsetof(dirent64, d_name));
  for (std::size_t at = 0; at < bytes.size();) {
    const auto* const record = reinterpret_cast<const dirent64*>(bytes.data() + at);
    at += record->d_reclen;
    if (name_in(record) != "." && name_in(record) != "..") records.push_back(record);
  }
  if (contents.file_system.sorts_by_inode) sort_large_batches(records);
  for (const dirent64* const record : records) {
    contents.listing.add({name_in(record), node_of_type(record->d_type)});
  }
}

}  // namespace bsgrep::input
