#include "input/decode/decoding.hpp"

#include <cerrno>
#include <string>
#include <utility>

#include "input/bytes/read_ahead.hpp"
#include "input/decode/decompressor.hpp"
#include "input/oddity.hpp"
#include "input/source.hpp"

namespace bsgrep::input {
namespace {

/// A file can be made to hold itself.
constexpr std::size_t most_layers = 8;

const Compression* choose_compression(Intake& intake, std::string_view path,
                                      Recognition recognition) {
  const Compression* const named = compression_by_name(path);
  if (recognition == Recognition::by_name && named == nullptr) return nullptr;
  if (const Compression* const found = find_compression(intake)) return found;
  if (named == nullptr) return nullptr;
  if (recognition == Recognition::by_content) {
    // Not every file that is called .br is Brotli.
    return named->signature.empty() && !looks_like_text(intake.bytes()) ? named : nullptr;
  }
  if (named->signature.empty()) return named;
  intake.report_fault();
  throw Error(EILSEQ, "not in " + std::string(named->name) + " format");
}

}  // namespace

void Decoding::decompress(Intake& intake, std::string_view path) {
  if (!settings_.decompress && !settings_.archives) return;
  const Recognition recognition =
      settings_.archives ? Recognition::by_content : settings_.recognition;
  const Compression* format = choose_compression(intake, path, recognition);
  while (format != nullptr) {
    if (layers_.size() == most_layers) {
      throw Error(ELOOP, "compressed more than " + std::to_string(most_layers) + " times over");
    }
    form_.compression = format->name;
    BufferPool& pool = intake.pool();
    const std::size_t helpers = intake.may_wait() ? 0 : settings_.helpers;
    std::unique_ptr<Stream> text = decompressed(std::move(intake), *format, helpers);
    layers_.push_back(helpers > 0 ? read_ahead(std::move(text), pool) : std::move(text));
    intake = Intake(*layers_.back(), pool, settings_.block_size);
    intake.fill(gnu_window);
    format = settings_.archives ? find_compression(intake) : nullptr;
  }
}

void Decoding::convert(Intake& intake) {
  form_.encoding = settings_.encoding;
  form_.standard = settings_.standard;
  const bool reads_marks = settings_.marks == Marks::decode;
  if (const Mark* const mark = reads_marks ? find_mark(intake, settings_.standard) : nullptr) {
    // ripgrep skips the mark of UTF-8, but keeps to the encoding that it was given.
    if (!mark->encoding.empty() || settings_.standard != Standard::web) {
      form_.encoding = mark->encoding;
    }
    form_.mark = mark->bytes;
    intake.consume(form_.mark.size());
  }
  if (!form_.encoding.empty()) {
    BufferPool& pool = intake.pool();
    converter_ = std::make_unique<Converter>(std::move(intake), form_.encoding, form_.standard);
    intake = Intake(*converter_, pool, settings_.block_size);
  }
  intake.set_offset(0);
}

void Decoding::stop() {
  while (!layers_.empty()) layers_.pop_back();
}

bool Decoding::belies_mark() const {
  return converter_ && !form_.mark.empty() && converter_->met_narrow_text();
}

std::string decode_whole(std::string_view bytes, const Settings& settings, std::string_view path) {
  BufferPool pool;
  MemoryStream stream(bytes);
  Decoding decoding(settings);
  Intake intake(stream, pool, settings.block_size);
  intake.fill(settings.block_size);
  decoding.decompress(intake, path);
  decoding.convert(intake);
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
