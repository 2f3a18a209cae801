#pragma once

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "input/error.hpp"

namespace bsgrep::input {

/// What a step of a codec works on, and advances.
struct Flow {
  std::string_view packed;
  bool is_last = false;  ///< no input follows `packed`
  std::span<char> room;

  /// For the C libraries, which take unsigned bytes, and some of them none that are constant.
  [[nodiscard]] std::uint8_t* in() const {
    return reinterpret_cast<std::uint8_t*>(const_cast<char*>(packed.data()));
  }
  [[nodiscard]] std::uint8_t* out() const { return reinterpret_cast<std::uint8_t*>(room.data()); }

  void advance(std::size_t read, std::size_t written) {
    packed.remove_prefix(read);
    room = room.subspan(written);
  }
  void leave(std::size_t packed_left, std::size_t room_left) {
    advance(packed.size() - packed_left, room.size() - room_left);
  }
};

/// The decompressor of one member: what its format calls a member, a stream or a frame.
class Codec {
 public:
  Codec() = default;
  Codec(const Codec&) = delete;
  Codec& operator=(const Codec&) = delete;
  virtual ~Codec() = default;

  /// True once the member has ended and all its text is out. A step that advances nothing asks for
  /// more input. For corrupt data it throws Error, after advancing over the text that was sound.
  virtual bool step(Flow& flow) = 0;
};

inline Error corrupt(std::string_view format) {
  return {EILSEQ, "corrupt " + std::string(format) + " data"};
}

inline std::uint64_t little_endian(std::string_view bytes) {
  std::uint64_t value = 0;
  for (std::size_t i = bytes.size(); i-- > 0;) value = value << 8U | (bytes[i] & 0xFFU);
  return value;
}

// Each may use so many threads besides the caller's. They throw Error.
std::unique_ptr<Codec> gzip_codec(std::size_t helpers);
std::unique_ptr<Codec> bzip2_codec(std::size_t helpers);
std::unique_ptr<Codec> xz_codec(std::size_t helpers);
std::unique_ptr<Codec> lzma_codec(std::size_t helpers);
std::unique_ptr<Codec> zstd_codec(std::size_t helpers);
std::unique_ptr<Codec> lz4_codec(std::size_t helpers);
std::unique_ptr<Codec> legacy_lz4_codec(std::size_t helpers);
std::unique_ptr<Codec> skippable_frame_codec(std::size_t helpers);
std::unique_ptr<Codec> brotli_codec(std::size_t helpers);
std::unique_ptr<Codec> compress_codec(std::size_t helpers);

/// What gzip_codec falls back on where ISA-L is not installed.
std::unique_ptr<Codec> zlib_gzip_codec();

}  // namespace bsgrep::input
