// zstd and LZ4, whose frames are built alike and whose libraries are driven alike.

#include <lz4.h>
#include <lz4frame.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <array>
#include <optional>

#include "input/decode/codecs/codec.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {
namespace {

/// Of a magic number, and of a size after it.
constexpr std::size_t word_size = 4;

/// A call that fails reports no output. So waiting output is fetched by a call of its own, and
/// input is given only up to the end of a block.
class FrameCodec : public Codec {
 public:
  bool step(Flow& flow) final {
    const std::size_t room_before = flow.room.size();
    if (wanted_) wanted_ = decode(flow, 0);
    if (wanted_ != 0U && flow.room.size() == room_before && !flow.packed.empty()) {
      const std::size_t most = std::max(wanted_.value_or(0), block_header_ + 1) - block_header_;
      wanted_ = decode(flow, std::min(most, flow.packed.size()));
    }
    return wanted_ == 0U;
  }

 protected:
  explicit FrameCodec(std::size_t block_header) : block_header_(block_header) {}

 private:
  /// Offers so many bytes. Gives how many are wanted next, with the header of the block after them,
  /// or 0 at the end of the frame.
  virtual std::size_t decode(Flow& flow, std::size_t size) = 0;

  std::size_t block_header_;
  std::optional<std::size_t> wanted_;
};

class Zstd final : public FrameCodec {
 public:
  Zstd() : FrameCodec(3) {
    if (context_ == nullptr) throw Error(ENOMEM);
  }
  ~Zstd() override { ZSTD_freeDCtx(context_); }

 private:
  std::size_t decode(Flow& flow, std::size_t size) override {
    ZSTD_inBuffer in{flow.packed.data(), size, 0};
    ZSTD_outBuffer out{flow.room.data(), flow.room.size(), 0};
    const std::size_t wanted = ZSTD_decompressStream(context_, &out, &in);
    if (ZSTD_getErrorCode(wanted) == ZSTD_error_frameParameter_windowTooLarge) {
      throw Error(ENOMEM, "zstd data needs a window of more than 128 MiB to decompress");
    }
    if (ZSTD_isError(wanted) != 0) {
      throw Error(EILSEQ, std::string("cannot decompress zstd data: ") + ZSTD_getErrorName(wanted));
    }
    flow.advance(in.pos, out.pos);
    return wanted;
  }

  ZSTD_DCtx* context_ = ZSTD_createDCtx();
};

class Lz4 final : public FrameCodec {
 public:
  Lz4() : FrameCodec(word_size) {
    if (LZ4F_createDecompressionContext(&context_, LZ4F_VERSION) != 0) throw Error(ENOMEM);
  }
  ~Lz4() override { LZ4F_freeDecompressionContext(context_); }

 private:
  std::size_t decode(Flow& flow, std::size_t size) override {
    std::size_t written = flow.room.size();
    const std::size_t wanted =
        LZ4F_decompress(context_, flow.out(), &written, flow.in(), &size, nullptr);
    if (LZ4F_isError(wanted) != 0) throw corrupt("lz4");
    flow.advance(size, written);
    return wanted;
  }

  LZ4F_dctx* context_ = nullptr;
};

/// What `lz4 -l` and the Linux kernel write: blocks after their sizes, up to the end of the input
/// or a size so large that it must be the next magic number.
class LegacyLz4 final : public Codec {
 public:
  bool step(Flow& flow) override {
    if (move_bytes(waiting_, flow.room) > 0) return false;
    if (flow.packed.size() < word_size) return flow.is_last && flow.packed.empty();
    if (!text_) {
      text_ = std::make_unique_for_overwrite<Text>();
      flow.advance(word_size, 0);
      return false;
    }
    const std::size_t size = little_endian(flow.packed.substr(0, word_size));
    if (size > LZ4_COMPRESSBOUND(largest_block)) return true;
    if (flow.packed.size() < word_size + size) return false;
    const int written = LZ4_decompress_safe(flow.packed.data() + word_size, text_->data(),
                                            static_cast<int>(size), largest_block);
    if (written < 0) throw corrupt("lz4");
    waiting_ = {text_->data(), static_cast<std::size_t>(written)};
    flow.advance(word_size + size, 0);
    return false;
  }

 private:
  static constexpr int largest_block = 8 << 20;
  using Text = std::array<char, largest_block>;

  std::unique_ptr<Text> text_;  ///< null until the magic number has been passed
  std::string_view waiting_;
};

/// A frame of other programs' data, which both formats allow anywhere.
class SkippableFrame final : public Codec {
 public:
  bool step(Flow& flow) override {
    if (!left_) {
      if (flow.packed.size() < 2 * word_size) return false;
      left_ = 2 * word_size + little_endian(flow.packed.substr(word_size, word_size));
    }
    const std::size_t size = std::min<std::uint64_t>(*left_, flow.packed.size());
    flow.advance(size, 0);
    *left_ -= size;
    return *left_ == 0;
  }

 private:
  std::optional<std::uint64_t> left_;
};

}  // namespace

std::unique_ptr<Codec> zstd_codec(std::size_t /*helpers*/) { return std::make_unique<Zstd>(); }
std::unique_ptr<Codec> lz4_codec(std::size_t /*helpers*/) { return std::make_unique<Lz4>(); }
std::unique_ptr<Codec> legacy_lz4_codec(std::size_t /*helpers*/) {
  return std::make_unique<LegacyLz4>();
}
std::unique_ptr<Codec> skippable_frame_codec(std::size_t /*helpers*/) {
  return std::make_unique<SkippableFrame>();
}

}  // namespace bsgrep::input
