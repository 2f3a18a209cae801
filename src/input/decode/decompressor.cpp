#include "input/decode/decompressor.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <exception>
#include <string>
#include <utility>

#include "input/error.hpp"

namespace bsgrep::input {
namespace {

using namespace std::string_view_literals;

constexpr std::array compressions{
    Compression{"gzip", "\x1F\x8B", gzip_codec},
    Compression{"bzip2", "BZh#1AY&SY", bzip2_codec},
    Compression{"bzip2", "BZh#\x17rE8P\x90", bzip2_codec},  // an empty member
    Compression{"xz", "\3757zXZ\0"sv, xz_codec},
    Compression{"zstd", "\x28\xB5\x2F\xFD", zstd_codec},
    Compression{"zstd", "P*M\x18", zstd_codec},  // the skippable frame that pzstd writes first
};

constexpr std::size_t packed_read_size = std::size_t{128} * 1024;

class Decompressor final : public Stream {
 public:
  Decompressor(Intake intake, const Compression& compression)
      : intake_(std::move(intake)), name_(compression.name), codec_(compression.codec()) {}

  std::size_t read(std::span<char> room) override {
    std::span<char> left = room;
    while (left.size() == room.size()) {
      if (fault_) std::rethrow_exception(fault_);
      if (step(left)) continue;
      if (intake_.ended()) return finish();
      intake_.fill(packed_read_size);
    }
    return room.size() - left.size();
  }

  [[nodiscard]] bool may_wait() const override { return intake_.may_wait(); }

 private:
  /// Whether anything happened. A fault waits until the text before it has been delivered.
  bool step(std::span<char>& room) {
    const std::size_t room_before = room.size();
    std::string_view packed = intake_.bytes();
    try {
      codec_->step(packed, room, intake_.ended());
    } catch (const Error&) {
      fault_ = std::current_exception();
    }
    const std::size_t used = intake_.bytes().size() - packed.size();
    intake_.consume(used);
    return used > 0 || room.size() < room_before || fault_;
  }

  std::size_t finish() {
    intake_.report_fault();
    if (!codec_->is_complete()) throw Error(EILSEQ, "truncated " + std::string(name_) + " data");
    return 0;
  }

  Intake intake_;
  std::string_view name_;
  std::unique_ptr<Codec> codec_;
  std::exception_ptr fault_;
};

}  // namespace

bool is_compressed(std::string_view first_bytes) {
  return std::any_of(compressions.begin(), compressions.end(), [&](const Compression& format) {
    const std::string_view signature = format.signature;
    return first_bytes.size() >= signature.size() &&
           std::equal(signature.begin(), signature.end(), first_bytes.begin(), fits_signature);
  });
}

const Compression* find_compression(Intake& intake) {
  for (const Compression& compression : compressions) {
    if (starts_with(intake, compression.signature)) return &compression;
  }
  return nullptr;
}

std::unique_ptr<Stream> decompressed(Intake intake, const Compression& compression) {
  return std::make_unique<Decompressor>(std::move(intake), compression);
}

}  // namespace bsgrep::input
