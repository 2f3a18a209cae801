#include "output/writer.hpp"

#include <poll.h>
#include <sys/stat.h>
#include <sys/uio.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <limits>

#include "output/status_line.hpp"

namespace bsgrep::output {
namespace {

constexpr std::size_t most_digits = std::numeric_limits<std::uint64_t>::digits10 + 1;

iovec piece(std::string_view text) { return {const_cast<char*>(text.data()), text.size()}; }

void write_all(int descriptor, std::string_view first, std::string_view second) {
  while (!first.empty() || !second.empty()) {
    const std::array pieces{piece(first), piece(second)};
    const ssize_t written = writev(descriptor, pieces.data(), second.empty() ? 1 : 2);
    if (written > 0) {
      const std::size_t of_first = std::min<std::size_t>(written, first.size());
      first.remove_prefix(of_first);
      second.remove_prefix(written - of_first);
    } else if (written == 0) {
      throw WriteError(ENOSPC);
    } else if (errno == EAGAIN) {
      // Another process may have made a shared descriptor non-blocking.
      pollfd room{.fd = descriptor, .events = POLLOUT};
      poll(&room, 1, -1);
    } else if (errno != EINTR) {
      throw WriteError(errno);
    }
  }
}

}  // namespace

Writer::Writer(int descriptor, StatusLine* status_line)
    : descriptor_(descriptor),
      status_line_(status_line),
      buffer_(static_cast<char*>(::operator new(capacity))),
      next_(buffer_.get()) {}

void Writer::write_number(std::uint64_t number, std::size_t width) {
  if (room() < std::max(most_digits, width)) flush();
  char* const end = std::to_chars(next_, next_ + most_digits, number).ptr;
  const auto digits = static_cast<std::size_t>(end - next_);
  if (digits < width) {
    std::memmove(next_ + width - digits, next_, digits);
    std::memset(next_, ' ', width - digits);
  }
  next_ += std::max(digits, width);
}

void Writer::flush() { send_buffer_and({}); }

void Writer::write_long(std::string_view text) {
  if (text.size() >= long_text) return send_buffer_and(text);
  // A full buffer is whole pages, which suits both pipes and files.
  const std::string_view rest = text.substr(room());
  next_ = std::copy_n(text.data(), room(), next_);
  flush();
  next_ = std::copy(rest.begin(), rest.end(), next_);
}

void Writer::send_buffer_and(std::string_view text) {
  const std::string_view buffered(buffer_.get(), next_);
  if (buffered.empty() && text.empty()) return;
  next_ = buffer_.get();
  sent_ += buffered.size() + text.size();

  std::unique_lock<std::mutex> screen;
  if (status_line_ != nullptr) {
    screen = status_line_->give_way((text.empty() ? buffered : text).back());
  }
  write_all(descriptor_, buffered, text);
}

bool is_null_device(int descriptor) {
  struct stat output {};
  struct stat null {};
  return fstat(descriptor, &output) == 0 && S_ISCHR(output.st_mode) &&
         stat("/dev/null", &null) == 0 && S_ISCHR(null.st_mode) && output.st_rdev == null.st_rdev;
}

}  // namespace bsgrep::output
