#include "rewrite/disk/file_io.hpp"

#include <unistd.h>

#include <cerrno>

#include "rewrite/refusal.hpp"

namespace bsgrep::rewrite {

std::string read_at(const input::Descriptor& file, std::uint64_t offset, std::size_t size) {
  std::string bytes(size, '\0');
  std::size_t done = 0;
  while (done < size) {
    const ssize_t count =
        ::pread(file.number(), bytes.data() + done, size - done, static_cast<off_t>(offset + done));
    if (count == 0) break;
    if (count > 0) done += count;
    if (count < 0 && errno != EINTR) throw Refusal::cannot("read it");
  }
  bytes.resize(done);
  return bytes;
}

void write_all(const input::Descriptor& file, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(file.number(), bytes.data(), bytes.size());
    if (count > 0) bytes.remove_prefix(count);
    if (count < 0 && errno != EINTR) throw Refusal::cannot("write a temporary file");
  }
}

}  // namespace bsgrep::rewrite
