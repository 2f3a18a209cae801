#include "input/page_supply.hpp"

#include <sys/mman.h>

#include <cerrno>
#include <cstdint>
#include <utility>

#include "input/error.hpp"

namespace bsgrep::input {
namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20;
/// About as many small pages as are faulted in while one huge page is cleared.
constexpr std::size_t break_even = std::size_t{64} << 10;

/// Empty if there is no memory.
std::span<char> map_pages(std::size_t size) {
  void* const address =
      ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  return address == MAP_FAILED ? std::span<char>() : std::span(static_cast<char*>(address), size);
}

void unmap_pages(std::span<char> pages) {
  if (!pages.empty()) ::munmap(pages.data(), pages.size());
}

/// It must be aligned to its size. Where the kernel has none to give, it falls back on small pages.
std::span<char> map_huge_page() {
  const std::span<char> room = map_pages(2 * huge_page);
  if (room.empty()) return room;
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(room.data()) % huge_page;
  unmap_pages(room.first(lead));
  unmap_pages(room.subspan(lead + huge_page));
  ::madvise(room.data() + lead, huge_page, MADV_HUGEPAGE);
  return room.subspan(lead, huge_page);
}

}  // namespace

PageSupply::~PageSupply() { unmap_pages(uncut_); }

void PageSupply::expect(std::uint64_t input_size) {
  const std::lock_guard lock(mutex_);
  huge_pages_pay_ |= input_size >= break_even;
}

std::span<char> PageSupply::take(std::size_t size) {
  const std::lock_guard lock(mutex_);
  if (std::exchange(huge_pages_pay_, true) && size > uncut_.size() && size <= huge_page / 2) {
    unmap_pages(std::exchange(uncut_, map_huge_page()));
  }
  if (size <= uncut_.size()) return std::exchange(uncut_, uncut_.subspan(size)).first(size);

  const std::span<char> pages = map_pages(size);
  if (pages.empty()) throw Error(ENOMEM);
  return pages;
}

}  // namespace bsgrep::input
