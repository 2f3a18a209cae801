#include "input/bytes/mapping.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <boost/iostreams/device/mapped_file.hpp>
#include <cerrno>
#include <chrono>
#include <ios>
#include <string>

#include "input/block.hpp"
#include "input/bytes/bus_guard.hpp"
#include "input/error.hpp"

namespace bsgrep::input {
namespace {

/// Boost keeps a descriptor of its own for each mapping.
constexpr std::size_t descriptors_to_spare = 64;

constexpr std::size_t page = 4096;
/// More than a miss in every cache takes, and less than a page fault.
constexpr std::chrono::nanoseconds longest_miss{900};
/// After small pages, this much is copied before the mapping gets another try. It doubles while
/// the tries fail, since each costs as much as several huge pages save.
constexpr std::size_t shortest_respite = std::size_t{2} << 20;
constexpr std::size_t longest_respite = std::size_t{32} << 20;
/// A block beyond this size is a very long line, which is not worth its memory twice.
constexpr std::size_t largest_copy = std::size_t{1} << 20;

void touch(const char& byte) {
  [[maybe_unused]] const char read = static_cast<const volatile char&>(byte);
}

bool is_mapped_already(const char& byte) {
  const auto before = std::chrono::steady_clock::now();
  touch(byte);
  return std::chrono::steady_clock::now() - before < longest_miss;
}

/// The kernel maps a huge page whole, so touching both ends of a block then brings in its middle.
/// One slow touch may be chance, so a second place is tried.
bool lies_in_huge_pages(std::string_view bytes) {
  touch(bytes.front());
  touch(bytes.back());
  return is_mapped_already(bytes[bytes.size() / 3]) ||
         is_mapped_already(bytes[bytes.size() / 3 * 2]);
}

bool is_affordable(std::uint64_t size) {
  rlimit address_space{};
  return ::getrlimit(RLIMIT_AS, &address_space) == 0 && size <= address_space.rlim_cur / 4 &&
         descriptor_limit() >= descriptors_to_spare;
}

class BoostMapping final : public Mapping {
 public:
  // Boost maps by name. This name is the file that we opened, even if it has been replaced since.
  explicit BoostMapping(File& file)
      : descriptor_(file.descriptor()),
        keep_open_(file.share()),
        mapped_("/proc/self/fd/" + std::to_string(descriptor_), file.status().st_size),
        guard_(BusGuard::over(bytes())) {}

  [[nodiscard]] bool is_guarded() const { return guard_ != nullptr; }

  [[nodiscard]] std::string_view bytes() const override { return {mapped_.data(), mapped_.size()}; }

  [[nodiscard]] bool is_cheap_to_touch(std::string_view part) const override {
    const std::size_t offset = part.data() - mapped_.data();
    if (offset < slow_until_) return false;
    const bool is_cheap = lies_in_huge_pages(part);
    if (!is_cheap) slow_until_ = offset + respite_;
    respite_ = is_cheap ? shortest_respite : std::min(2 * respite_, longest_respite);
    return is_cheap;
  }

  [[nodiscard]] bool copy(std::string_view part, char* to) const override {
    return ::pread(descriptor_, to, part.size(), part.data() - mapped_.data()) == std::ssize(part);
  }

  void verify(const char* end) const override {
    // Loss turns all from some point on into NULs, so a sound last byte vouches for the rest.
    if (*static_cast<const volatile char*>(end - 1) != '\0') return;
    // The guard alone would miss a cut within a page, whose remainder reads as NULs with no signal.
    const std::size_t size = file_size();
    const bool tripped = guard_->tripped();
    if (size < static_cast<std::size_t>(end - mapped_.data()) ||
        (tripped && size < mapped_.size())) {
      throw Error::truncated();
    }
    if (tripped) throw Error(EIO);
  }

  [[nodiscard]] bool file_has_grown() const override {
    char next = 0;  // a file system that caches sizes may report an old one
    return ::pread(descriptor_, &next, 1, std::ssize(mapped_)) != 0;
  }

 private:
  [[nodiscard]] std::size_t file_size() const { return status_of(descriptor_).st_size; }

  int descriptor_;
  std::shared_ptr<const Descriptor> keep_open_;
  boost::iostreams::mapped_file_source mapped_;
  std::unique_ptr<BusGuard> guard_;
  mutable std::atomic<std::size_t> slow_until_ = 0;
  mutable std::atomic<std::size_t> respite_ = shortest_respite;
};

}  // namespace

std::shared_ptr<const Mapping> Mapping::of(File& file) {
  if (!is_affordable(file.status().st_size)) return nullptr;
  try {
    auto mapping = std::make_shared<const BoostMapping>(file);
    return mapping->is_guarded() ? mapping : nullptr;
  } catch (const std::ios_base::failure&) {
    return nullptr;
  }
}

void Block::load(BufferPool& pool) {
  if (!mapping || text.size() > largest_copy || mapping->is_cheap_to_touch(text)) return;
  // Copying is fastest between addresses that are aligned alike.
  const std::size_t shift = (text.data() - mapping->bytes().data()) % page;
  Buffer copy = pool.take(shift + text.size());
  if (!mapping->copy(text, copy.data() + shift)) return;  // verify() will tell why
  text = {copy.data() + shift, text.size()};
  buffer = std::move(copy);
  mapping = nullptr;
}

void Block::verify() const {
  if (mapping) mapping->verify(text.data() + text.size());
}

}  // namespace bsgrep::input
