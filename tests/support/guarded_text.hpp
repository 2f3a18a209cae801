#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <new>
#include <string_view>

namespace bsgrep::test {

/// Room for a text right beside a page that cannot be read, so that a stray read crashes.
class GuardedText {
 public:
  enum class Guard : std::uint8_t { before, after };

  GuardedText()
      : pages_(static_cast<char*>(
            mmap(nullptr, room + 2 * margin, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0))) {
    if (pages_ == MAP_FAILED || mprotect(pages_ + margin, room, PROT_READ | PROT_WRITE) != 0) {
      throw std::bad_alloc();
    }
  }
  GuardedText(const GuardedText&) = delete;
  GuardedText& operator=(const GuardedText&) = delete;
  ~GuardedText() { munmap(pages_, room + 2 * margin); }

  /// The copy lasts until the next call.
  std::string_view hold(std::string_view text, Guard guard) {
    char* const begin = pages_ + margin + (guard == Guard::after ? room - text.size() : 0);
    return {begin, text.copy(begin, room)};
  }

 private:
  /// Both are multiples of any page size.
  static constexpr std::size_t room = 1 << 20;
  static constexpr std::size_t margin = 1 << 16;

  char* pages_;
};

}  // namespace bsgrep::test
