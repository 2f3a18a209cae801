#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "input/descriptor.hpp"
#include "input/entry.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

/// The bytes of a file, a pipe or a device. Only a read of zero bytes ends them: the kernel's own
/// files give short reads and false sizes, and may be mounted anywhere. Any function may throw
/// Error.
class File final : public Stream {
 public:
  explicit File(const Entry& entry);

  std::size_t read(std::span<char> room) override;
  [[nodiscard]] bool may_wait() const override { return may_wait_; }
  [[nodiscard]] bool is_ready() const override;

  /// As it was when first asked for.
  [[nodiscard]] const Status& status() const;
  [[nodiscard]] bool is_regular() const { return stored_ || S_ISREG(status().st_mode); }

  /// Where reading began: 0, except for standard input.
  [[nodiscard]] std::uint64_t start() const { return start_; }
  [[nodiscard]] std::uint64_t position() const { return position_; }
  void seek(std::uint64_t position);

  /// Whether a regular file has a hole at or after `from`.
  bool has_hole_after(std::uint64_t from);
  /// Moves past the hole at the position, if there is one, and returns its size.
  std::uint64_t skip_hole();

  void skip_to_end();

  [[nodiscard]] int descriptor() const { return number_; }
  /// What keeps descriptor() open beyond the life of the file.
  std::shared_ptr<const Descriptor> share();

 private:
  std::size_t read_once(std::span<char> room) const;
  [[nodiscard]] bool was_cut_short() const;
  void widen_pipe();

  Descriptor owned_;
  std::shared_ptr<const Descriptor> shared_;
  int number_;
  bool stored_;
  mutable std::optional<Status> status_;
  std::uint64_t start_ = 0;
  std::uint64_t position_ = 0;
  bool may_wait_ = false;
  bool exhausted_ = false;
  bool narrow_pipe_ = false;
};

}  // namespace bsgrep::input
