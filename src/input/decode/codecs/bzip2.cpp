// Boost's filter is driven a step at a time. Its stream layer would wait for a full buffer on a
// pipe, drop the text before a fault, and take some truncated files for whole.

#include <boost/iostreams/filter/bzip2.hpp>

#include "input/decode/codecs/codec.hpp"

namespace bsgrep::input {
namespace {

class Bzip2 final : public Codec {
 public:
  bool step(Flow& flow) override {
    const char* in = flow.packed.data();
    char* out = flow.room.data();
    const auto advance = [&] { flow.advance(in - flow.packed.data(), out - flow.room.data()); };
    try {
      const bool more =
          bzip2_.filter().filter(in, in + flow.packed.size(), out, out + flow.room.size(), false);
      advance();
      return !more;
    } catch (const boost::iostreams::bzip2_error&) {
      advance();
      throw corrupt("bzip2");
    }
  }

 private:
  boost::iostreams::bzip2_decompressor bzip2_;
};

}  // namespace

std::unique_ptr<Codec> bzip2_codec(std::size_t /*helpers*/) { return std::make_unique<Bzip2>(); }

}  // namespace bsgrep::input
