#include "input/decode/decoding.hpp"

#include <string>
#include <utility>

#include "input/decode/converter.hpp"
#include "input/decode/decompressor.hpp"
#include "input/source.hpp"

namespace bsgrep::input {
namespace {

class MemoryStream final : public Stream {
 public:
  explicit MemoryStream(std::string_view bytes) : rest_(bytes) {}

  std::size_t read(std::span<char> room) override {
    const std::size_t size = rest_.copy(room.data(), room.size());
    rest_.remove_prefix(size);
    return size;
  }

  [[nodiscard]] bool may_wait() const override { return false; }

 private:
  std::string_view rest_;
};

}  // namespace

void Decoding::apply(Intake& intake, const Settings& settings, BufferPool& pool) {
  const auto read_from = [&](std::unique_ptr<Stream> stream) {
    streams_.push_back(std::move(stream));
    return Intake(*streams_.back(), pool, settings.block_size);
  };
  if (const Compression* compression = settings.decompress ? find_compression(intake) : nullptr) {
    form_.compression = compression->name;
    intake = read_from(decompressed(std::move(intake), *compression));
  }
  form_.encoding = settings.encoding;
  if (const Mark* mark = settings.marks == Marks::decode ? find_mark(intake) : nullptr) {
    form_.encoding = mark->encoding;
    form_.mark = mark->bytes;
    intake.consume(form_.mark.size());
  }
  if (!form_.encoding.empty())
    intake = read_from(converted(std::move(intake), std::string(form_.encoding)));
  intake.set_offset(0);
}

std::string decode_whole(std::string_view bytes, const Settings& settings) {
  BufferPool pool;
  MemoryStream stream(bytes);
  Decoding decoding;
  Intake intake(stream, pool, settings.block_size);
  decoding.apply(intake, settings, pool);
  std::string text;
  text.reserve(bytes.size());
  do {
    intake.fill(settings.block_size);
    text += intake.bytes();
    intake.consume(intake.bytes().size());
  } while (!intake.ended());
  intake.report_fault();
  return text;
}

}  // namespace bsgrep::input
