#include "input/bytes/file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <vector>

#include "input/error.hpp"
#include "input/source.hpp"

namespace bsgrep::input {
namespace {

constexpr std::size_t usual_pipe_size = std::size_t{64} * 1024;
constexpr int wide_pipe_size = 1 << 20;

Location location_of(const Entry& entry) {
  return {entry.directory.get(), entry.path.c_str() + entry.relative_from};
}

Descriptor open_entry(const Entry& entry) {
  if (entry.kind == Entry::Kind::standard_input) return {};
  if (!entry.stored) return open(location_of(entry), O_RDONLY);
  try {
    // A file that was listed as regular may since have been replaced by a link or a FIFO.
    return open(location_of(entry), O_RDONLY | O_NOFOLLOW | O_NONBLOCK);
  } catch (const Error& error) {
    if (error.code() != EWOULDBLOCK) throw;
    // A file server holds a lease on it, and has just been asked to give that up.
    return open(location_of(entry), O_RDONLY | O_NOFOLLOW);
  }
}

/// A descriptor that was inherited with O_DIRECT takes only aligned reads. False if it had none.
bool stop_direct_reads(int descriptor) {
  const int flags = ::fcntl(descriptor, F_GETFL);
  return flags >= 0 && (flags & O_DIRECT) != 0 &&
         ::fcntl(descriptor, F_SETFL, flags & ~O_DIRECT) == 0;
}

bool await_input(int descriptor, int milliseconds) {
  pollfd request{.fd = descriptor, .events = POLLIN};
  return ::poll(&request, 1, milliseconds) > 0;
}

}  // namespace

bool is_regular(const Entry& entry) {
  if (entry.kind != Entry::Kind::file) return false;
  try {
    return entry.stored || S_ISREG(status_of(location_of(entry), 0).st_mode);
  } catch (const Error&) {
    return false;  // opening it will tell why
  }
}

File::File(const Entry& entry)
    : owned_(open_entry(entry)),
      number_(entry.kind == Entry::Kind::standard_input ? STDIN_FILENO : owned_.number()),
      stored_(entry.stored) {
  if (stored_) return;
  // A descriptor that only names a place stands in for a standard input that was closed.
  if (entry.kind == Entry::Kind::standard_input && (::fcntl(number_, F_GETFL) & O_PATH) != 0) {
    throw Error(EBADF);
  }
  // The kernel's own files, such as /proc/kmsg, claim to be regular and empty.
  may_wait_ = is_regular() ? status().st_size == 0 : !S_ISDIR(status().st_mode);
  narrow_pipe_ = S_ISFIFO(status().st_mode);
  if (entry.kind == Entry::Kind::standard_input && is_regular()) {
    const off_t position = ::lseek(number_, 0, SEEK_CUR);
    if (position > 0) start_ = position_ = position;
  }
}

bool File::is_ready() const { return !may_wait_ || await_input(number_, 0); }

const Status& File::status() const {
  if (!status_) status_ = status_of(number_);
  return *status_;
}

std::size_t File::read(std::span<char> room) {
  const std::size_t size = read_once(room);
  position_ += size;
  exhausted_ = size == 0;
  if (exhausted_ && was_cut_short()) throw Error::truncated();
  if (narrow_pipe_ && position_ >= usual_pipe_size) widen_pipe();
  return size;
}

std::size_t File::read_once(std::span<char> room) const {
  while (true) {
    const ssize_t size = ::read(number_, room.data(), room.size());
    if (size >= 0) return size;
    const int cause = errno;
    if (cause == EAGAIN) {
      await_input(number_, -1);
    } else if (cause != EINTR && !(cause == EINVAL && stop_direct_reads(number_))) {
      throw Error(cause);
    }
  }
}

/// The kernel's own files also end before their size, but that stays the same.
bool File::was_cut_short() const {
  return status_ && position_ < static_cast<std::uint64_t>(status_->st_size) &&
         status_of(number_).st_size < status_->st_size;
}

/// Lets a busy writer run further ahead, so that both sides sleep less often. It may be refused.
void File::widen_pipe() {
  narrow_pipe_ = false;
  if (::fcntl(number_, F_GETPIPE_SZ) < wide_pipe_size) {
    ::fcntl(number_, F_SETPIPE_SZ, wide_pipe_size);
  }
}

void File::seek(std::uint64_t position) {
  if (::lseek(number_, static_cast<off_t>(position), SEEK_SET) < 0) throw Error(errno);
  position_ = position;
  exhausted_ = false;
}

bool File::has_hole_after(std::uint64_t from) {
  if (from >= static_cast<std::uint64_t>(status().st_size)) return false;
  const off_t hole = ::lseek(number_, static_cast<off_t>(from), SEEK_HOLE);
  if (hole < 0) return false;
  seek(position_);
  return hole < status().st_size;
}

std::uint64_t File::skip_hole() {
  off_t data = ::lseek(number_, static_cast<off_t>(position_), SEEK_DATA);
  if (data < 0 && errno == ENXIO) data = ::lseek(number_, 0, SEEK_END);
  if (data < static_cast<off_t>(position_)) return 0;
  return data - std::exchange(position_, data);
}

void File::skip_to_end() {
  if (exhausted_ || ::lseek(number_, 0, SEEK_END) >= 0) return;
  std::vector<char> waste(usual_pipe_size);
  while (!exhausted_) read(waste);
}

std::shared_ptr<const Descriptor> File::share() {
  if (!shared_) shared_ = std::make_shared<const Descriptor>(std::move(owned_));
  return shared_;
}

}  // namespace bsgrep::input
