#include <lzma.h>

#include "input/decode/codecs/codec.hpp"

namespace bsgrep::input {
namespace {

/// As in xz itself. A dictionary is at most 1.5 GiB, and takes memory only as the text fills it.
constexpr std::uint64_t no_memory_limit = UINT64_MAX;

class Lzma final : public Codec {
 public:
  template <class Start>
  Lzma(std::string_view name, Start start) : name_(name) {
    if (start(&stream_) != LZMA_OK) throw Error(ENOMEM);
  }
  ~Lzma() override { lzma_end(&stream_); }

  bool step(Flow& flow) override {
    stream_.next_in = flow.in();
    stream_.avail_in = flow.packed.size();
    stream_.next_out = flow.out();
    stream_.avail_out = flow.room.size();
    const lzma_ret outcome = lzma_code(&stream_, flow.is_last ? LZMA_FINISH : LZMA_RUN);
    flow.leave(stream_.avail_in, stream_.avail_out);
    if (outcome == LZMA_STREAM_END) return true;
    if (outcome == LZMA_OK || outcome == LZMA_BUF_ERROR) return false;
    throw outcome == LZMA_MEM_ERROR ? Error(ENOMEM) : corrupt(name_);
  }

 private:
  std::string_view name_;
  lzma_stream stream_{};
};

}  // namespace

std::unique_ptr<Codec> xz_codec([[maybe_unused]] std::size_t helpers) {
  return std::make_unique<Lzma>("xz", [&](lzma_stream* stream) {
#if LZMA_VERSION >= 50040002
    // The blocks that `xz -T` writes are independent. At the default level, each takes 40 MiB.
    const lzma_mt options{.threads = static_cast<std::uint32_t>(helpers + 1),
                          .memlimit_threading = std::uint64_t{256} << 20,
                          .memlimit_stop = no_memory_limit};
    if (helpers > 0) return lzma_stream_decoder_mt(stream, &options);
#endif
    return lzma_stream_decoder(stream, no_memory_limit, 0);
  });
}

std::unique_ptr<Codec> lzma_codec(std::size_t /*helpers*/) {
  return std::make_unique<Lzma>(
      "lzma", [](lzma_stream* stream) { return lzma_alone_decoder(stream, no_memory_limit); });
}

}  // namespace bsgrep::input
