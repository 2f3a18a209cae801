#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "input/bytes/file.hpp"
#include "input/error.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {

/// The bytes of an archive, for a reader that may want to move about in them.
class Feed {
 public:
  /// `file` is null unless it is a regular file whose bytes the intake reads unchanged.
  Feed(Intake& intake, File* file) : intake_(intake), file_(file) {}

  /// Says whether seek() works from now on. Other than a file, the archive must fit in `memory`.
  bool allow_seeking(std::size_t memory);

  /// Empty at the end. Valid until the next call.
  std::string_view next();

  /// Stops at the end. Throws Error.
  void seek(std::uint64_t position);
  [[nodiscard]] std::uint64_t position() const { return position_; }
  /// Only if seeking is allowed.
  [[nodiscard]] std::optional<std::uint64_t> size() const { return size_; }
  [[nodiscard]] bool may_wait() const { return intake_.may_wait(); }

  /// Goes back to `end`, where a reader stopped just now, and past any padding. Null if nothing
  /// follows, and otherwise the intake at what does.
  Intake* rest_after(std::uint64_t end);

  /// Reads from `from` to the end, and says whether `signature` was there.
  bool drain_through(std::string_view signature, std::uint64_t from);

  /// Why the bytes ended early, if they did.
  std::optional<Error> fault();

 private:
  Intake& intake_;
  File* file_;
  std::uint64_t position_ = 0;
  std::optional<std::uint64_t> size_;
  std::optional<Error> fault_;
};

}  // namespace bsgrep::input
