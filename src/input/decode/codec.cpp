// Boost's decompressors are driven a step at a time. Its stream layer would wait for a full buffer
// on a pipe, drop the text before a fault, and take some truncated files for whole.

#include "input/decode/codec.hpp"

#include <lzma.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/lzma.hpp>
#include <boost/iostreams/filter/zlib.hpp>
#include <cerrno>
#include <string>

#include "input/error.hpp"

namespace bsgrep::input {
namespace {

namespace io = boost::iostreams;

/// One step of a Boost decompressor; true if that reports the end. Advances even if it throws.
template <class Decompressor>
bool run(Decompressor& decompressor, std::string_view& packed, std::span<char>& room, bool flush) {
  const char* in = packed.data();
  char* out = room.data();
  const auto advance = [&] {
    packed.remove_prefix(in - packed.data());
    room = room.subspan(out - room.data());
  };
  try {
    const bool more =
        decompressor.filter().filter(in, in + packed.size(), out, out + room.size(), flush);
    advance();
    return !more;
  } catch (...) {
    advance();
    throw;
  }
}

class Gzip final : public Codec {
 public:
  void step(std::string_view& packed, std::span<char>& room, bool /*is_last*/) override {
    if (complete_) {
      // Tapes and block devices pad with NULs, which gzip accepts too.
      packed.remove_prefix(std::min(packed.find_first_not_of('\0'), packed.size()));
      if (packed.empty()) return;
      zlib_.filter().close();
      complete_ = false;
    }
    try {
      complete_ = run(zlib_, packed, room, false);
    } catch (const io::zlib_error& error) {
      if (error.error() != io::zlib::buf_error) throw Error(EILSEQ, "corrupt gzip data");
    }
  }

  [[nodiscard]] bool is_complete() const override { return complete_; }

 private:
  static constexpr int gzip_framing = 16;  // zlib then checks the header and the checksum

  io::zlib_decompressor zlib_{io::zlib::default_window_bits + gzip_framing};
  bool complete_ = false;
};

class Bzip2 final : public Codec {
 public:
  void step(std::string_view& packed, std::span<char>& room, bool /*is_last*/) override {
    try {
      complete_ = run(bzip2_, packed, room, false);
    } catch (const io::bzip2_error&) {
      throw Error(EILSEQ, "corrupt bzip2 data");
    }
  }

  [[nodiscard]] bool is_complete() const override { return complete_; }

 private:
  io::bzip2_decompressor bzip2_;
  bool complete_ = false;
};

class Xz final : public Codec {
 public:
  void step(std::string_view& packed, std::span<char>& room, bool is_last) override {
    try {
      if (!complete_) complete_ = run(lzma_, packed, room, is_last);
    } catch (const io::lzma_error& error) {
      if (error.error() == LZMA_MEMLIMIT_ERROR) {
        throw Error(ENOMEM, "xz data needs more than 100 MiB to decompress");
      }
      if (error.error() != LZMA_BUF_ERROR) throw Error(EILSEQ, "corrupt xz data");
    }
  }

  [[nodiscard]] bool is_complete() const override { return complete_; }

 private:
  io::lzma_decompressor lzma_;
  bool complete_ = false;
};

/// On libzstd itself, since Boost's wrapper cannot tell a truncated frame from a whole one.
class Zstd final : public Codec {
 public:
  Zstd() {
    if (!context_) throw Error(ENOMEM);
  }

  void step(std::string_view& packed, std::span<char>& room, bool /*is_last*/) override {
    // A call that fails reports no output. So waiting output is fetched by a call of its own, and
    // input is given only up to the end of a block.
    if (!is_complete() && decode(packed, 0, room) > 0) return;
    if (!packed.empty()) decode(packed, std::max(wanted_, header_size + 1) - header_size, room);
  }

  [[nodiscard]] bool is_complete() const override { return wanted_ == 0; }

 private:
  static constexpr std::size_t header_size = 3;  // of the next block, which `wanted_` includes

  std::size_t decode(std::string_view& packed, std::size_t most, std::span<char>& room) {
    ZSTD_inBuffer in{packed.data(), std::min(packed.size(), most), 0};
    ZSTD_outBuffer out{room.data(), room.size(), 0};
    wanted_ = ZSTD_decompressStream(context_.get(), &out, &in);
    if (ZSTD_getErrorCode(wanted_) == ZSTD_error_frameParameter_windowTooLarge) {
      throw Error(ENOMEM, "zstd data needs a window of more than 128 MiB to decompress");
    }
    if (ZSTD_isError(wanted_) != 0) {
      throw Error(EILSEQ,
                  std::string("cannot decompress zstd data: ") + ZSTD_getErrorName(wanted_));
    }
    packed.remove_prefix(in.pos);
    room = room.subspan(out.pos);
    return out.pos;
  }

  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  std::size_t wanted_ = 0;
};

}  // namespace

std::unique_ptr<Codec> gzip_codec() { return std::make_unique<Gzip>(); }
std::unique_ptr<Codec> bzip2_codec() { return std::make_unique<Bzip2>(); }
std::unique_ptr<Codec> xz_codec() { return std::make_unique<Xz>(); }
std::unique_ptr<Codec> zstd_codec() { return std::make_unique<Zstd>(); }

}  // namespace bsgrep::input
