#pragma once

#include <cstddef>
#include <memory>
#include <mutex>
#include <span>
#include <utility>
#include <vector>

#include "input/page_supply.hpp"

namespace bsgrep::input {

class BufferPool;

/// Memory on loan from a pool. It may be dropped on any thread.
class Buffer {
 public:
  Buffer() = default;
  Buffer(Buffer&& other) noexcept
      : pool_(std::exchange(other.pool_, nullptr)), bytes_(std::exchange(other.bytes_, {})) {}
  Buffer& operator=(Buffer&& other) noexcept {
    std::swap(pool_, other.pool_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Buffer();

  [[nodiscard]] char* data() const { return bytes_.data(); }
  [[nodiscard]] std::size_t capacity() const { return bytes_.size(); }

  /// Makes room for `size` bytes. The content moves without being copied, so a long line never
  /// needs its memory twice. Throws Error.
  void reserve(std::size_t size);

 private:
  friend class BufferPool;
  Buffer(BufferPool& pool, std::span<char> bytes) : pool_(&pool), bytes_(bytes) {}

  BufferPool* pool_ = nullptr;
  std::span<char> bytes_;
};

/// Keeps used buffers, so that a file or a block costs no allocation and no page fault. It is safe
/// to share, though one for each thread keeps buffers in that core's cache. It must outlive them.
class BufferPool {
 public:
  /// Pools that share a supply leave less of it unused.
  explicit BufferPool(std::shared_ptr<PageSupply> supply = std::make_shared<PageSupply>())
      : supply_(std::move(supply)) {}
  BufferPool(const BufferPool&) = delete;
  BufferPool& operator=(const BufferPool&) = delete;
  ~BufferPool();

  /// At least `size` bytes, of any content. Throws Error.
  Buffer take(std::size_t size);

  [[nodiscard]] PageSupply& supply() const { return *supply_; }

 private:
  friend class Buffer;
  void give_back(std::span<char> bytes) noexcept;

  std::shared_ptr<PageSupply> supply_;
  std::mutex mutex_;
  std::vector<std::span<char>> idle_;
};

}  // namespace bsgrep::input
