#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <span>
#include <string_view>

#include "input/block.hpp"
#include "input/buffer.hpp"

namespace bsgrep::input {

/// Copies as much as fits, advances both, and says by how much.
inline std::size_t move_bytes(std::string_view& bytes, std::span<char>& room) {
  const std::size_t size = bytes.copy(room.data(), room.size());
  bytes.remove_prefix(size);
  room = room.subspan(size);
  return size;
}

/// A source of bytes: a file, a pipe, the output of a preprocessor, a member of an archive, or what
/// another stream becomes when it is decompressed or converted.
class Stream {
 public:
  /// A read is offered at least this much room, which holds any one character.
  static constexpr std::size_t least_room = 64;

  virtual ~Stream() = default;

  /// How many bytes it wrote, which is 0 only at the end. Throws Error.
  virtual std::size_t read(std::span<char> room) = 0;

  /// Whether a read may wait for a writer.
  [[nodiscard]] virtual bool may_wait() const = 0;

  /// Whether the next read is sure not to wait.
  [[nodiscard]] virtual bool is_ready() const { return !may_wait(); }
};

/// Bytes that are in memory already, and outlive the stream.
class MemoryStream final : public Stream {
 public:
  explicit MemoryStream(std::string_view bytes) : rest_(bytes) {}

  std::size_t read(std::span<char> room) override { return move_bytes(rest_, room); }
  [[nodiscard]] bool may_wait() const override { return false; }

 private:
  std::string_view rest_;
};

/// The bytes that have been read from a stream and not yet used. A fault of the stream ends it,
/// and is kept until those bytes have been dealt with.
class Intake {
 public:
  /// `usual_size` is what the reader expects to hold at once.
  Intake(Stream& stream, BufferPool& pool, std::size_t usual_size)
      : stream_(&stream), pool_(&pool), usual_size_(usual_size) {}

  [[nodiscard]] std::string_view bytes() const { return {buffer_.data() + begin_, end_ - begin_}; }
  /// Where bytes() begins in the stream.
  [[nodiscard]] std::uint64_t offset() const { return offset_; }
  [[nodiscard]] bool may_wait() const { return stream_->may_wait(); }
  [[nodiscard]] bool is_ready() const { return stream_->is_ready(); }
  [[nodiscard]] BufferPool& pool() const { return *pool_; }
  /// Whether bytes() is all that is left.
  [[nodiscard]] bool ended() const { return ended_; }
  [[nodiscard]] bool finished() const { return ended_ && begin_ == end_ && !fault_; }

  /// Reads once, about `wanted` bytes at most, unless the stream has ended.
  void fill(std::size_t wanted);

  /// Reads until bytes() has this size, and says whether there was so much.
  bool fill_to(std::size_t size);

  /// Consumes NULs, with which tapes and block devices pad, and says whether anything follows.
  bool skip_padding();

  void consume(std::size_t size) {
    begin_ += size;
    offset_ += size;
  }

  /// Consumes `size` bytes and hands them over in their buffer. Only the rest is copied.
  Block split(std::size_t size);

  /// Numbers the first of bytes() anew.
  void set_offset(std::uint64_t offset) { offset_ = offset; }

  /// Forgets the bytes and the end, for a stream that has been moved to `offset`.
  void restart(std::uint64_t offset);

  /// Throws the stream's fault, if it had one, and only once.
  void report_fault();

 private:
  void make_room(std::size_t size);

  Stream* stream_;
  BufferPool* pool_;
  std::size_t usual_size_;
  Buffer buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::uint64_t offset_ = 0;
  bool ended_ = false;
  std::exception_ptr fault_;
};

/// In a signature, `#` stands for a digit and `@` for any of the sixteen bytes from 0x50.
constexpr bool fits_signature(char wanted, char byte) {
  if (wanted == '@') return (byte & 0xF0) == 0x50;
  return wanted == '#' ? byte >= '0' && byte <= '9' : byte == wanted;
}

bool has_signature(std::string_view bytes, std::string_view signature);

/// Reads on only while the answer is open, so that a short line on a pipe is not held back.
bool starts_with(Intake& intake, std::string_view signature);

}  // namespace bsgrep::input
