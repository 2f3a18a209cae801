#pragma once

#include <cstddef>
#include <cstdint>
#include <mutex>
#include <span>

namespace bsgrep::input {

/// Hands out fresh memory for buffers, cut from huge pages: one of them takes less time to fault in
/// than the small pages of a single block. It is safe to share.
class PageSupply {
 public:
  PageSupply() = default;
  PageSupply(const PageSupply&) = delete;
  PageSupply& operator=(const PageSupply&) = delete;
  ~PageSupply();

  /// `size` is a whole number of small pages. They are the caller's, to remap or unmap. Throws
  /// Error.
  std::span<char> take(std::size_t size);

  /// Tells of an input that is about to be read.
  void expect(std::uint64_t input_size);

 private:
  std::mutex mutex_;
  std::span<char> uncut_;
  /// Not for the first buffer of an input that may be tiny, and touch little of it.
  bool huge_pages_pay_ = false;
};

}  // namespace bsgrep::input
