#include "rewrite/original.hpp"

#include <fcntl.h>

#include <chrono>
#include <ctime>
#include <optional>
#include <thread>
#include <tuple>

#include "input/decode/decompressor.hpp"
#include "input/decode/encoder.hpp"
#include "input/source.hpp"
#include "rewrite/disk/file_io.hpp"
#include "rewrite/refusal.hpp"

namespace bsgrep::rewrite {
namespace {

using namespace std::chrono_literals;

std::chrono::nanoseconds since_epoch(timespec time) {
  return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

/// Two changes within one tick of a file system's clock get the same time. Once the tick of the
/// last change is over, any further one is sure to show.
void outwait_tick(timespec changed) {
  const std::chrono::nanoseconds tick = changed.tv_nsec == 0 ? 2s : 10ms;
  const auto age = std::chrono::system_clock::now().time_since_epoch() - since_epoch(changed);
  if (age > -tick && age < tick) std::this_thread::sleep_for(tick - age);
}

/// Compares the text of a file, encoded again, with the file.
class RoundTrip {
 public:
  RoundTrip(const Original& original, const input::Form& form)
      : file_(input::open(original.location(), O_RDONLY)),
        encoder_(form),
        encoding_(form.encoding),
        offset_(form.mark.size()) {}

  void check(std::string_view text) {
    encoder_.append(bytes_, text);
    compare();
  }

  void finish(std::uint64_t size) {
    encoder_.finish(bytes_);
    compare();
    if (offset_ != size) refuse();
  }

 private:
  void compare() {
    if (read_at(file_, offset_, bytes_.size()) != bytes_) refuse();
    offset_ += bytes_.size();
    bytes_.clear();
  }

  [[noreturn]] void refuse() const {
    throw Refusal("it cannot be written back exactly as " + encoding_);
  }

  input::Descriptor file_;
  input::Encoder encoder_;
  std::string encoding_;
  std::uint64_t offset_;
  std::string bytes_;
};

}  // namespace

Original::Original(const Target& target)
    : target_(target),
      entry_{.path = target.real_path.name(),
             .directory = std::make_shared<const input::Descriptor>(
                 input::open({nullptr, target.real_path.folder().c_str()}, O_PATH | O_DIRECTORY))},
      status_(input::status_of(location(), AT_SYMLINK_NOFOLLOW)) {
  if (!S_ISREG(status_.st_mode)) throw Refusal::changed();
  outwait_tick(status_.st_ctim);
}

void Original::require_text(const input::Settings& settings, input::BufferPool& pool) const {
  input::Source source(entry_, settings, pool);
  std::optional<RoundTrip> round_trip;
  while (const std::optional<input::Block> block = source.next()) {
    if (block->offset == 0) {
      if (input::is_compressed(block->text) || !source.form().compression.empty()) {
        throw Refusal("it is compressed", Refusal::Kind::unsuitable);
      }
      if (source.form().changes_bytes()) round_trip.emplace(*this, source.form());
    }
    if (block->text.find('\0') != std::string_view::npos) {
      throw Refusal("it is binary", Refusal::Kind::unsuitable);
    }
    if (round_trip) round_trip->check(block->text);
  }
  if (round_trip) round_trip->finish(status_.st_size);
}

void Original::require_unchanged() const {
  const input::Status now = input::status_of(location(), AT_SYMLINK_NOFOLLOW);
  if (!is_same_as(now) || since_epoch(now.st_ctim) != since_epoch(status_.st_ctim)) {
    throw Refusal::changed();
  }
}

bool Original::is_same_as(const input::Status& now) const {
  const auto traits = [](const input::Status& status) {
    return std::tuple(input::id_of(status), status.st_size, since_epoch(status.st_mtim),
                      status.st_mode, status.st_uid, status.st_gid, status.st_nlink);
  };
  return traits(now) == traits(status_);
}

}  // namespace bsgrep::rewrite
