#include "rewrite/disk/copy.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <string>

#include "rewrite/disk/attributes.hpp"
#include "rewrite/disk/file_io.hpp"
#include "rewrite/refusal.hpp"

namespace bsgrep::rewrite {
namespace {

/// Large enough that the system calls cost little beside the copying.
constexpr std::size_t write_size = std::size_t{256} << 10;

void require_writable(const Original& original) {
  const input::Status& status = original.status();
  // Root may write to anything, but the owner's wish counts.
  if ((status.st_mode & S_IWUSR) == 0) throw Refusal("it is read-only");
  if (::faccessat(original.folder()->number(), original.name(), W_OK, AT_EACCESS) != 0) {
    throw Refusal::cannot("write to it");
  }
  if (status.st_nlink > 1) {
    throw Refusal("it has " + std::to_string(status.st_nlink) +
                  " hard links, and the others would keep the old text");
  }
}

class Copy final : public Changes {
 public:
  Copy(const Original& original, Temporaries& temporaries)
      : original_(original), folder_(original.folder()->number()), temporaries_(temporaries) {}

  ~Copy() override { temporaries_.remove(name_); }

  /// A file with no name cannot be left behind, even by SIGKILL. Not every file system has them.
  void create() {
    const mode_t mode = original_.status().st_mode & (S_IRUSR | S_IWUSR);
    file_ = input::Descriptor(::openat(folder_, ".", O_TMPFILE | O_RDWR | O_CLOEXEC, mode));
    if (file_.number() < 0 || ::access(path_in_proc().c_str(), F_OK) != 0) {
      name_ = temporaries_.add(temporaries_.respite(), original_, [&](const char* name) {
        const int number = ::openat(folder_, name, O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, mode);
        if (number >= 0) file_ = input::Descriptor(number);
        return number >= 0;
      });
    }
    give_owner(file_, original_.status());
  }

  void keep(std::string_view bytes) override { write(bytes); }

  void replace(std::string_view /*old_bytes*/, std::string_view new_bytes) override {
    write(new_bytes);
  }

  bool finish() override {
    write_all(file_, buffer_);
    std::string().swap(buffer_);
    const input::Descriptor old = input::open(original_.location(), O_RDONLY | O_NONBLOCK);
    if (has_content_of(old)) return false;
    give_attributes(file_, old, original_.status().st_mode);
    // Only a head start: fsync() tells of any fault.
    ::sync_file_range(file_.number(), 0, 0, SYNC_FILE_RANGE_WRITE);
    return true;
  }

  void commit() override {
    if (::fsync(file_.number()) != 0) throw Refusal::cannot("sync a temporary file");
    original_.require_unchanged();
    const Temporaries::Respite respite = temporaries_.respite();
    if (name_.empty()) {
      name_ = temporaries_.add(respite, original_, [&](const char* name) {
        return ::linkat(AT_FDCWD, path_in_proc().c_str(), folder_, name, AT_SYMLINK_FOLLOW) == 0;
      });
    }
    take_place();
    temporaries_.remove(name_);
  }

 private:
  [[nodiscard]] std::string path_in_proc() const {
    return "/proc/self/fd/" + std::to_string(file_.number());
  }

  void write(std::string_view bytes) {
    size_ += bytes.size();
    if (buffer_.size() + bytes.size() < write_size) {
      buffer_ += bytes;
      return;
    }
    write_all(file_, buffer_);
    write_all(file_, bytes);
    buffer_.clear();
  }

  [[nodiscard]] bool has_content_of(const input::Descriptor& old) const {
    constexpr std::size_t step = std::size_t{16} << 10;
    if (size_ != static_cast<std::uint64_t>(original_.status().st_size)) return false;
    for (std::uint64_t offset = 0; offset < size_; offset += step) {
      if (read_at(file_, offset, step) != read_at(old, offset, step)) return false;
    }
    return true;
  }

  [[nodiscard]] bool exchange() const {
    return ::renameat2(folder_, name_.c_str(), folder_, original_.name(), RENAME_EXCHANGE) == 0;
  }

  /// Someone may write to the original between our last look and the rename. Exchanging the two
  /// files lets us look once more, and undo it.
  void take_place() {
    if (!exchange()) {
      const bool unsupported = errno == EINVAL || errno == ENOSYS || errno == ENOTSUP;
      if (unsupported && ::renameat(folder_, name_.c_str(), folder_, original_.name()) == 0) return;
      throw Refusal::cannot("rename a temporary file over it");
    }
    input::Status old{};
    const bool seen = ::fstatat(folder_, name_.c_str(), &old, AT_SYMLINK_NOFOLLOW) == 0;
    if (seen && original_.is_same_as(old)) return;
    const Refusal refusal = seen ? Refusal::changed() : Refusal::cannot("look at it again");
    if (exchange()) throw Refusal(refusal);
    temporaries_.forget(name_);
    throw Refusal(std::string(refusal.what()) + ", and is now " + name_ + " beside our copy");
  }

  const Original& original_;
  int folder_;
  Temporaries& temporaries_;
  input::Descriptor file_;
  std::string name_;  ///< empty while it has none
  std::string buffer_;
  std::uint64_t size_ = 0;
};

}  // namespace

std::unique_ptr<Changes> make_copy(const Original& original, Temporaries& temporaries) {
  require_writable(original);
  auto copy = std::make_unique<Copy>(original, temporaries);
  copy->create();
  return copy;
}

}  // namespace bsgrep::rewrite
