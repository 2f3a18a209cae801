// zlib reads the header. ISA-L, which inflates about twice as fast, takes over from there where it
// is installed.

#include <zlib.h>

#include <algorithm>
#include <climits>

#include "input/decode/codecs/codec.hpp"
#include "input/shared_library.hpp"

#if __has_include(<isa-l/igzip_lib.h>)
#include <isa-l/igzip_lib.h>
#endif

namespace bsgrep::input {
namespace {

unsigned within_32_bits(std::size_t size) {
  return static_cast<unsigned>(std::min<std::size_t>(size, INT_MAX));
}

/// zlib and ISA-L name these fields alike.
template <class State, class Inflate>
int inflate_step(State& state, Flow& flow, Inflate inflate) {
  state.next_in = flow.in();
  state.avail_in = within_32_bits(flow.packed.size());
  state.next_out = flow.out();
  state.avail_out = within_32_bits(flow.room.size());
  const int outcome = inflate();
  flow.advance(state.next_in - flow.in(), state.next_out - flow.out());
  return outcome;
}

#if __has_include(<isa-l/igzip_lib.h>)

struct Isal : SharedLibrary {
  Isal() : SharedLibrary("libisal.so.2") {}

  BSGREP_LOADED(isal_inflate_init);
  BSGREP_LOADED(isal_inflate);
};

/// All of a member that follows its header.
class IsalBody final : public Codec {
 public:
  explicit IsalBody(const Isal& isal) : isal_(isal) {
    isal_.isal_inflate_init(&state_);
    state_.crc_flag = ISAL_GZIP_NO_HDR_VER;
  }

  bool step(Flow& flow) override {
    const int outcome = inflate_step(state_, flow, [&] { return isal_.isal_inflate(&state_); });
    if (outcome != ISAL_DECOMP_OK) throw corrupt("gzip");
    return state_.block_state == ISAL_BLOCK_FINISH;
  }

 private:
  const Isal& isal_;
  inflate_state state_;
};

std::unique_ptr<Codec> fast_gzip_body() {
  static const Isal isal;
  return isal.is_complete() ? std::make_unique<IsalBody>(isal) : nullptr;
}

#else

std::unique_ptr<Codec> fast_gzip_body() { return nullptr; }

#endif

class Gzip final : public Codec {
 public:
  explicit Gzip(std::unique_ptr<Codec> body) : body_(std::move(body)) {
    constexpr int gzip_framing = 16;
    if (inflateInit2(&zlib_, MAX_WBITS + gzip_framing) != Z_OK) throw Error(ENOMEM);
  }
  ~Gzip() override { inflateEnd(&zlib_); }

  bool step(Flow& flow) override {
    constexpr int before_a_block = 128;
    if (body_ && (zlib_.data_type & before_a_block) != 0) return body_->step(flow);
    const int outcome =
        inflate_step(zlib_, flow, [&] { return inflate(&zlib_, body_ ? Z_BLOCK : Z_NO_FLUSH); });
    if (outcome == Z_MEM_ERROR) throw Error(ENOMEM);
    if (outcome != Z_OK && outcome != Z_STREAM_END && outcome != Z_BUF_ERROR) throw corrupt("gzip");
    return outcome == Z_STREAM_END;
  }

 private:
  z_stream zlib_{};
  std::unique_ptr<Codec> body_;  ///< null if zlib does it all
};

}  // namespace

std::unique_ptr<Codec> gzip_codec(std::size_t /*helpers*/) {
  return std::make_unique<Gzip>(fast_gzip_body());
}

std::unique_ptr<Codec> zlib_gzip_codec() { return std::make_unique<Gzip>(nullptr); }

}  // namespace bsgrep::input
