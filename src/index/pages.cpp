#include "index/pages.hpp"

#include <lzma.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "input/error.hpp"

namespace bsgrep::index {
namespace {

constexpr std::size_t page_size = 4096;
constexpr std::size_t page_content = page_size - sizeof(std::uint64_t);
constexpr std::size_t pages_written_at_once = 64;

}  // namespace

std::uint64_t hash_of(std::string_view bytes, std::uint64_t seed) {
  return lzma_crc64(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), seed);
}

PageReader::PageReader(input::Descriptor file, std::string_view name)
    : file_(std::move(file)),
      seed_(hash_of(name)),
      size_(input::status_of(file_.number()).st_size / page_size * page_content) {}

std::string PageReader::read(std::uint64_t offset, std::uint64_t size) const {
  if (offset > size_ || size > size_ - offset) throw Unusable();
  const std::uint64_t first = offset / page_content;
  const std::uint64_t count = (offset + size + page_content - 1) / page_content - first;
  std::string bytes(count * page_size, '\0');
  const auto place = static_cast<off_t>(first * page_size);
  if (::pread(file_.number(), bytes.data(), bytes.size(), place) != std::ssize(bytes)) {
    throw Unusable();
  }
  for (std::uint64_t i = 0; i < count; ++i) {
    const char* const page = &bytes[i * page_size];
    const std::uint64_t sum = hash_of({page, page_content}, seed_ + first + i);
    if (std::memcmp(&sum, page + page_content, sizeof sum) != 0) throw Unusable();
    std::memmove(&bytes[i * page_content], page, page_content);
  }
  bytes.erase(0, offset % page_content).resize(size);
  return bytes;
}

PageWriter::PageWriter(const input::Descriptor& file, std::string_view name)
    : file_(file), seed_(hash_of(name)) {}

void PageWriter::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::string_view part = bytes.substr(0, page_content - waiting_.size() % page_size);
    waiting_ += part;
    bytes.remove_prefix(part.size());
    if (waiting_.size() % page_size == page_content) seal_page();
  }
}

void PageWriter::finish() {
  const std::size_t begun = waiting_.size() % page_size;
  if (begun > 0) write(std::string(page_content - begun, '\0'));
  flush();
}

void PageWriter::seal_page() {
  const std::string_view content =
      std::string_view(waiting_).substr(waiting_.size() - page_content);
  const std::uint64_t sum = hash_of(content, seed_ + pages_++);
  waiting_.append(reinterpret_cast<const char*>(&sum), sizeof sum);
  if (waiting_.size() == pages_written_at_once * page_size) flush();
}

void PageWriter::flush() {
  const ssize_t written = ::write(file_.number(), waiting_.data(), waiting_.size());
  if (written != std::ssize(waiting_)) throw input::Error(written < 0 ? errno : ENOSPC);
  waiting_.clear();
}

}  // namespace bsgrep::index
