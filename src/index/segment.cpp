#include "index/segment.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <map>
#include <memory>
#include <tuple>

#include "input/walk/listing.hpp"

namespace bsgrep::index {
namespace {

/// To be raised with any change to the layout, to a hash or to what counts as opaque.
constexpr std::uint32_t format_version = 1;
constexpr std::array<char, 12> signature{"bsgrepindex"};

struct Header {
  std::array<char, 12> kind = signature;
  std::uint32_t version = format_version;
  // How many there are of each part.
  std::uint32_t tree = 0;
  std::uint32_t shapes = 0;
  std::uint32_t folders = 0;
  std::uint32_t files = 0;
  std::uint64_t text = 0;
};

void require(bool condition) {
  if (!condition) throw Unusable();
}

template <class Items>
std::string_view bytes_of(const Items& items) {
  static_assert(std::has_unique_object_representations_v<typename Items::value_type>);
  return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof items[0]};
}

/// One call for all the pages is several times cheaper than a fault for each. It may be refused.
void prepare_memory(void* start, std::size_t size) {
  constexpr std::size_t page = 4096;
  if (std::align(page, page, start, size) != nullptr) {
    ::madvise(start, size / page * page, MADV_POPULATE_WRITE);
  }
}

/// Fills `items` from `offset`, and moves that past them.
template <class Items>
void read_part(const PageReader& pages, std::uint64_t& offset, std::uint64_t count, Items& items) {
  // Fresh memory is dear, so the pages pass through a small part of it.
  constexpr std::size_t piece = std::size_t{96} << 10;
  require(count <= pages.size() / sizeof items[0]);
  items.reserve(count);
  prepare_memory(items.data(), count * sizeof items[0]);
  items.resize(count);
  char* const start = reinterpret_cast<char*>(items.data());
  const std::size_t size = count * sizeof items[0];
  for (std::size_t done = 0; done < size; done += piece) {
    pages.read(offset + done, std::min(piece, size - done)).copy(start + done, piece);
  }
  offset += size;
}

bool is_listing(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::size_t end = bytes.find('\0', 1);
    if (end == std::string_view::npos || end == 1) return false;
    if (static_cast<input::Node>(bytes[0]) > input::Node::device) return false;
    bytes.remove_prefix(end + 1);
  }
  return true;
}

bool comes_before(const FileRecord& a, const FileRecord& b) {
  return std::tie(a.folder, a.name) < std::tie(b.folder, b.name);
}

}  // namespace

Segment::Segment(PageReader pages) : pages_(std::move(pages)) {
  std::uint64_t offset = 0;
  std::vector<Header> headers;
  read_part(pages_, offset, 1, headers);
  const Header& header = headers[0];
  require(header.kind == signature && header.version == format_version);
  read_part(pages_, offset, header.tree, tree_);
  read_part(pages_, offset, header.shapes, shapes_);
  read_part(pages_, offset, header.folders, folders_);
  read_part(pages_, offset, header.files, files_);
  read_part(pages_, offset, header.text, text_);
  matrices_offset_ = offset;
  check();
}

void Segment::check() const {
  std::uint64_t end = matrices_offset_;
  std::uint64_t columns = 0;
  for (const Shape shape : shapes_) {
    require(std::has_single_bit(shape.height) && shape.height >= word_bits &&
            shape.height <= tallest_summary);
    columns += shape.width;
    end += shape.bytes();
    require(shape.width > 0 && end <= pages_.size());
  }
  for (const FileRecord& file : files_) {
    require(file.content == Content::opaque ||
            (file.content < Content::opaque && file.column < columns));
  }
  for (const FolderRecord& folder : folders_) {
    require(folder.text_offset <= text_.size() &&
            std::uint64_t{folder.path_size} + folder.listing_size <=
                text_.size() - folder.text_offset);
    require(is_listing(listing_of(folder)));
  }
}

void Segment::write(PageWriter& pages, std::string_view tree, Draft draft) {
  std::map<std::size_t, std::vector<Draft::File*>> by_height;
  for (Draft::File& file : draft.files) {
    if (!file.summary.empty()) by_height[file.summary.size() * word_bits].push_back(&file);
  }
  std::vector<Shape> shapes;
  std::uint32_t column = 0;
  for (const auto& [height, files] : by_height) {
    shapes.push_back(
        {static_cast<std::uint32_t>(height), static_cast<std::uint32_t>(files.size())});
    for (Draft::File* const file : files) file->record.column = column++;
  }
  // Of two records of one thing, the later comes first and is the one found.
  std::vector<FileRecord> records;
  std::transform(draft.files.rbegin(), draft.files.rend(), std::back_inserter(records),
                 [](const Draft::File& file) { return file.record; });
  std::stable_sort(records.begin(), records.end(), comes_before);
  std::reverse(draft.folders.begin(), draft.folders.end());
  std::stable_sort(
      draft.folders.begin(), draft.folders.end(),
      [](const FolderRecord& a, const FolderRecord& b) { return a.folder < b.folder; });

  const auto count = [](const auto& items) { return static_cast<std::uint32_t>(items.size()); };
  const std::array header{Header{.tree = count(tree),
                                 .shapes = count(shapes),
                                 .folders = count(draft.folders),
                                 .files = count(records),
                                 .text = draft.text.size()}};
  for (const std::string_view part :
       {bytes_of(header), tree, bytes_of(shapes), bytes_of(draft.folders), bytes_of(records),
        bytes_of(draft.text)}) {
    pages.write(part);
  }
  for (const auto& [height, files] : by_height) {
    std::vector<const Bits*> columns;
    for (const Draft::File* const file : files) columns.push_back(&file->summary);
    pages.write(as_rows(columns));
  }
  pages.finish();
}

const FolderRecord* Segment::folder(NameHash hash) const {
  const auto found =
      std::partition_point(folders_.begin(), folders_.end(),
                           [hash](const FolderRecord& other) { return other.folder < hash; });
  return found != folders_.end() && found->folder == hash ? &*found : nullptr;
}

std::string_view Segment::path_of(const FolderRecord& folder) const {
  return std::string_view(text_).substr(folder.text_offset, folder.path_size);
}

std::string_view Segment::listing_of(const FolderRecord& folder) const {
  return std::string_view(text_).substr(folder.text_offset + folder.path_size, folder.listing_size);
}

std::span<const FileRecord> Segment::files_in(NameHash folder) const {
  const auto first =
      std::partition_point(files_.begin(), files_.end(),
                           [folder](const FileRecord& file) { return file.folder < folder; });
  return {first, std::partition_point(first, files_.end(), [folder](const FileRecord& file) {
            return file.folder == folder;
          })};
}

std::vector<bool> Segment::passing(const Query& query) const {
  std::vector<bool> all;
  std::uint64_t offset = matrices_offset_;
  for (const Shape shape : shapes_) {
    const Bits bits = query.passing(shape.width, [&](Probe probe) {
      const std::uint64_t first = static_cast<std::uint64_t>(probe) % shape.height * shape.width;
      return bits_at(pages_.read(offset + first / 8, bytes_for(first % 8 + shape.width)), first % 8,
                     shape.width);
    });
    for (std::size_t i = 0; i < shape.width; ++i) all.push_back(has_bit(bits, i));
    offset += shape.bytes();
  }
  return all;
}

std::vector<Bits> Segment::summaries() const {
  std::vector<Bits> all;
  std::uint64_t offset = matrices_offset_;
  for (const Shape shape : shapes_) {
    std::vector<Bits> own =
        as_columns(pages_.read(offset, shape.bytes()), shape.width, shape.height);
    std::move(own.begin(), own.end(), std::back_inserter(all));
    offset += shape.bytes();
  }
  return all;
}

}  // namespace bsgrep::index
