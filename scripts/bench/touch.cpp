// Usage: touch FILE THREADS. Maps a file and reads one byte of each cache line: the least that
// any search of it must do.

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <string>
#include <thread>
#include <vector>

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const int file = open(argv[1], O_RDONLY);
  const auto size = static_cast<std::size_t>(lseek(file, 0, SEEK_END));
  const void* const mapping = mmap(nullptr, size, PROT_READ, MAP_SHARED, file, 0);
  if (mapping == MAP_FAILED) return 2;

  const std::size_t shares = std::stoul(argv[2]);
  const auto touch = [=](std::size_t share) {
    const auto* const bytes = static_cast<const volatile char*>(mapping);
    for (std::size_t at = size * share / shares; at < size * (share + 1) / shares; at += 64) {
      [[maybe_unused]] const char byte = bytes[at];
    }
  };
  std::vector<std::jthread> threads;
  for (std::size_t share = 1; share < shares; ++share) threads.emplace_back(touch, share);
  touch(0);
}
