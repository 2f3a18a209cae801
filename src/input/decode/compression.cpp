#include "input/decode/compression.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

namespace bsgrep::input {
namespace {

using namespace std::string_view_literals;

constexpr std::array known_compressions{
    Compression{"gzip", "\x1F\x8B", gzip_codec},
    Compression{"bzip2", "BZh#1AY&SY", bzip2_codec},
    Compression{"bzip2", "BZh#\x17rE8P\x90", bzip2_codec},  // an empty member
    Compression{"xz", "\3757zXZ\0"sv, xz_codec},
    Compression{"zstd", "\x28\xB5\x2F\xFD", zstd_codec},
    Compression{"zstd", "@*M\x18", skippable_frame_codec},
    Compression{"lz4", "\x04\x22\x4D\x18", lz4_codec},
    Compression{"lz4", "\x02\x21\x4C\x18", legacy_lz4_codec},
    Compression{"compress", "\x1F\x9D", compress_codec},
    Compression{"lzma", "", lzma_codec},
    Compression{"brotli", "", brotli_codec},
};

/// These are the extensions that ripgrep knows.
constexpr auto compressed_extensions =
    std::to_array<std::pair<std::string_view, std::string_view>>({
        {".gz", "gzip"},
        {".tgz", "gzip"},
        {".bz2", "bzip2"},
        {".tbz2", "bzip2"},
        {".xz", "xz"},
        {".txz", "xz"},
        {".zst", "zstd"},
        {".zstd", "zstd"},
        {".lz4", "lz4"},
        {".Z", "compress"},
        {".lzma", "lzma"},
        {".br", "brotli"},
    });

const Compression* compression_named(std::string_view name) {
  return &*std::find_if(known_compressions.begin(), known_compressions.end(),
                        [&](const Compression& format) { return format.name == name; });
}

constexpr std::size_t lzma_header_size = 14;

/// An .lzma file has no signature, but a header whose fields few other files would fit: the coder's
/// properties, a round dictionary size, a size that is unknown or modest, and a zero.
bool has_lzma_header(std::string_view bytes) {
  constexpr unsigned property_values = 9 * 5 * 5;
  if (bytes.size() < lzma_header_size) return false;
  const std::uint64_t dictionary = little_endian(bytes.substr(1, 4));
  const std::uint64_t size = little_endian(bytes.substr(5, 8));
  const bool is_round = dictionary >= 4096 && dictionary >> std::countr_zero(dictionary) <= 3;
  // Many binary files start with small numbers and zeros, so a known size needs the usual coder.
  const bool is_modest = size >> 38 == 0 && bytes[0] == ']';
  return (bytes[0] & 0xFFU) < property_values && is_round && (size == UINT64_MAX || is_modest) &&
         bytes[13] == '\0';
}

}  // namespace

std::span<const Compression> compressions() { return known_compressions; }

const Compression* compression_of(std::string_view first_bytes) {
  for (const Compression& format : known_compressions) {
    if (!format.signature.empty() && has_signature(first_bytes, format.signature)) return &format;
  }
  return has_lzma_header(first_bytes) ? compression_named("lzma") : nullptr;
}

const Compression* find_compression(Intake& intake) {
  for (const Compression& format : known_compressions) {
    if (!format.signature.empty() && starts_with(intake, format.signature)) return &format;
  }
  // The second byte of an .lzma file is a NUL, and a line on a pipe must not wait for more.
  if (intake.bytes() != "\n" && intake.fill_to(2) && intake.bytes()[1] == '\0') {
    if (intake.bytes()[0] == ']' || !intake.may_wait()) intake.fill_to(lzma_header_size);
  }
  return compression_of(intake.bytes());
}

const Compression* compression_by_name(std::string_view path) {
  for (const auto& [extension, name] : compressed_extensions) {
    if (path.ends_with(extension)) return compression_named(name);
  }
  return nullptr;
}

}  // namespace bsgrep::input
