#include "input/decode/decompressor.hpp"

#include <cerrno>
#include <deque>
#include <exception>
#include <string>
#include <utility>

#include "input/decode/member_batch.hpp"
#include "input/error.hpp"

namespace bsgrep::input {
namespace {

constexpr std::size_t packed_read_size = std::size_t{128} * 1024;

class Decompressor final : public Stream {
 public:
  Decompressor(Intake intake, const Compression& first, std::size_t helpers)
      : intake_(std::move(intake)),
        helpers_(helpers),
        format_(&first),
        codec_(first.codec(helpers)) {}

  std::size_t read(std::span<char> room) override {
    std::span<char> left = room;
    while (left.size() == room.size()) {
      if (fault_) std::rethrow_exception(fault_);
      if (!batch_.empty()) {
        move_bytes(batch_.front().text, left);
        if (batch_.front().text.empty()) batch_.pop_front();
      } else if (codec_) {
        step(left);
      } else if (!intake_.skip_padding()) {
        intake_.report_fault();
        return 0;
      } else if (!take_batch()) {
        begin_member();
      }
    }
    return room.size() - left.size();
  }

  [[nodiscard]] bool may_wait() const override { return intake_.may_wait(); }

 private:
  /// A fault of the codec waits until the text before it has been delivered.
  void step(std::span<char>& room) {
    // A codec with threads of its own takes a lack of input as the sign to wait for them.
    if (intake_.bytes().empty() && !may_wait()) intake_.fill(packed_read_size);
    Flow flow{intake_.bytes(), intake_.ended(), room};
    try {
      if (codec_->step(flow)) codec_.reset();
    } catch (const Error&) {
      fault_ = std::current_exception();
    }
    const std::size_t used = intake_.bytes().size() - flow.packed.size();
    intake_.consume(used);
    const bool advanced = used > 0 || flow.room.size() < room.size();
    room = flow.room;
    if (advanced || fault_ || !codec_) return;
    if (intake_.ended()) throw_truncated();
    intake_.fill(packed_read_size);
  }

  void begin_member() {
    if (const Compression* const format = find_compression(intake_)) {
      format_ = format;
      codec_ = format->codec(helpers_);
      return;
    }
    const std::string_view rest = intake_.bytes();
    const std::string_view signature = format_->signature;
    if (rest.size() < signature.size() && has_signature(rest, signature.substr(0, rest.size()))) {
      throw_truncated();
    }
    throw corrupt(format_->name);
  }

  /// One member has ended and another follows, so there may be many, for several threads.
  bool take_batch() {
    if (helpers_ == 0 || may_wait() || intake_.offset() < alone_until_) return false;
    MemberBatch batch = decompress_batch(intake_, helpers_ + 1);
    if (batch.packed_size == 0) alone_until_ = intake_.offset() + intake_.bytes().size();
    intake_.consume(batch.packed_size);
    batch_ = std::move(batch.text);
    return batch.packed_size > 0;
  }

  [[noreturn]] void throw_truncated() {
    intake_.report_fault();
    throw Error(EILSEQ, "truncated " + std::string(format_->name) + " data");
  }

  Intake intake_;
  std::size_t helpers_;
  const Compression* format_;
  std::unique_ptr<Codec> codec_;  ///< null between members
  std::deque<Block> batch_;
  std::uint64_t alone_until_ = 0;  ///< no batch was to be had before here
  std::exception_ptr fault_;
};

}  // namespace

std::unique_ptr<Stream> decompressed(Intake intake, const Compression& first, std::size_t helpers) {
  return std::make_unique<Decompressor>(std::move(intake), first, helpers);
}

}  // namespace bsgrep::input
