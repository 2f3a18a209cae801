#include <brotli/decode.h>

#include "input/decode/codecs/codec.hpp"

namespace bsgrep::input {
namespace {

class Brotli final : public Codec {
 public:
  Brotli() {
    if (state_ == nullptr) throw Error(ENOMEM);
    BrotliDecoderSetParameter(state_, BROTLI_DECODER_PARAM_LARGE_WINDOW, 1);
  }
  ~Brotli() override { BrotliDecoderDestroyInstance(state_); }

  bool step(Flow& flow) override {
    // Text is held back until the input runs out, and lost at a fault. So input goes in small
    // parts.
    constexpr std::size_t part = std::size_t{16} << 10;
    const std::uint8_t* in = flow.in();
    std::uint8_t* out = flow.out();
    const bool has_text = BrotliDecoderHasMoreOutput(state_) != 0;
    std::size_t in_left = has_text && !wants_room_ ? 0 : flow.packed.substr(0, part).size();
    std::size_t out_left = flow.room.size();
    const BrotliDecoderResult outcome =
        BrotliDecoderDecompressStream(state_, &in_left, &in, &out_left, &out, nullptr);
    if (outcome == BROTLI_DECODER_RESULT_ERROR) throw corrupt("brotli");
    flow.advance(in - flow.in(), out - flow.out());
    wants_room_ = outcome == BROTLI_DECODER_RESULT_NEEDS_MORE_OUTPUT;
    return outcome == BROTLI_DECODER_RESULT_SUCCESS;
  }

 private:
  BrotliDecoderState* state_ = BrotliDecoderCreateInstance(nullptr, nullptr, nullptr);
  bool wants_room_ = false;
};

}  // namespace

std::unique_ptr<Codec> brotli_codec(std::size_t /*helpers*/) { return std::make_unique<Brotli>(); }

}  // namespace bsgrep::input
