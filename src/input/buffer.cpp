#include "input/buffer.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cerrno>

#include "input/error.hpp"

namespace bsgrep::input {
namespace {

constexpr std::size_t granule = std::size_t{64} * 1024;
constexpr std::size_t largest_kept = std::size_t{2} << 20;
constexpr std::size_t most_kept = 32;

/// Always more than `size`, so that the next block's slightly longer first line fits too.
std::size_t with_slack(std::size_t size) { return (size / granule + 1) * granule; }

void release(std::span<char> bytes) { ::munmap(bytes.data(), bytes.size()); }

}  // namespace

Buffer::~Buffer() {
  if (pool_ != nullptr) pool_->give_back(bytes_);
}

void Buffer::reserve(std::size_t size) {
  if (size <= capacity()) return;
  // Modest growth costs little without copying, and leaves room under a cap on address space.
  const std::size_t grown = with_slack(std::max(size, capacity() + capacity() / 8));
  void* const address = ::mremap(data(), capacity(), grown, MREMAP_MAYMOVE);
  if (address == MAP_FAILED) throw Error(ENOMEM);
  bytes_ = {static_cast<char*>(address), grown};
  // A very long line would otherwise take a page fault for every few thousand bytes.
  if (grown > largest_kept) ::madvise(data(), grown, MADV_HUGEPAGE);
}

BufferPool::~BufferPool() { std::for_each(idle_.begin(), idle_.end(), release); }

Buffer BufferPool::take(std::size_t size) {
  std::unique_lock lock(mutex_);
  if (idle_.empty()) {
    idle_.reserve(most_kept);  // so that giving back cannot fail
    lock.unlock();
    return {*this, supply_->take(with_slack(size))};
  }
  Buffer buffer(*this, idle_.back());
  idle_.pop_back();
  lock.unlock();
  buffer.reserve(size);
  return buffer;
}

void BufferPool::give_back(std::span<char> bytes) noexcept {
  if (bytes.size() <= largest_kept) {
    const std::lock_guard lock(mutex_);
    if (idle_.size() < most_kept) return idle_.push_back(bytes);
  }
  release(bytes);
}

}  // namespace bsgrep::input
