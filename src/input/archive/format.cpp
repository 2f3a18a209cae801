#include "input/archive/format.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>

#include "input/decode/decoding.hpp"
#include "input/decode/decompressor.hpp"
#include "input/error.hpp"

namespace bsgrep::input {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t tar_block = 512;

/// The old tar has no signature, but every tar header holds the sum of its bytes.
bool has_tar_header(std::string_view bytes) {
  constexpr std::size_t sum_at = 148;
  constexpr std::size_t sum_size = 8;
  if (bytes.size() < tar_block || bytes.substr(0, tar_block).find('\0') == std::string_view::npos) {
    return false;
  }
  const auto sum_of = [](std::string_view part) {
    return std::accumulate(part.begin(), part.end(), 0U,
                           [](unsigned sum, unsigned char byte) { return sum + byte; });
  };
  const std::string_view field = bytes.substr(sum_at, sum_size);
  const std::size_t blanks = std::min(field.find_first_not_of(' '), sum_size);
  unsigned stated = 0;
  std::from_chars(field.data() + blanks, field.data() + sum_size, stated, 8);
  return stated == sum_of(bytes.substr(0, tar_block)) - sum_of(field) + sum_size * ' ';
}

/// The signatures are plain digits, so the rest of the header must be digits too.
bool has_text_cpio_header(std::string_view bytes) {
  constexpr std::size_t shortest_header = 76;
  return (bytes.starts_with("070707") || bytes.starts_with("070701") ||
          bytes.starts_with("070702")) &&
         bytes.size() > shortest_header && bytes.find('\0') != std::string_view::npos &&
         bytes.find_first_not_of("0123456789abcdefABCDEF") >= shortest_header;
}

/// The signature is two bytes, so the name must also end where the header says.
bool has_binary_cpio_header(std::string_view bytes) {
  constexpr std::size_t header_size = 26;
  constexpr std::size_t name_size_at = 20;
  const bool is_big_endian = bytes.starts_with("\x71\xC7");
  if (bytes.size() < header_size || !(is_big_endian || bytes.starts_with("\xC7\x71"))) return false;
  const std::size_t name_size = (bytes[name_size_at + (is_big_endian ? 0 : 1)] & 0xFFU) << 8U |
                                (bytes[name_size_at + (is_big_endian ? 1 : 0)] & 0xFFU);
  return bytes.find('\0', header_size) + 1 == header_size + name_size;
}

}  // namespace

std::string_view name_of(ArchiveFormat format) {
  constexpr std::array names{"tar"sv, "cpio"sv, "ar"sv, "zip"sv, "7z"sv};
  return names[static_cast<std::size_t>(format)];
}

std::optional<ArchiveFormat> archive_format_of(std::string_view first_bytes) {
  if (has_tar_header(first_bytes)) return ArchiveFormat::tar;
  // A member, the end of an empty archive, and a member in an archive that was meant to be split.
  for (const std::string_view signature : {"PK\3\4", "PK\5\6", "PK00PK\3\4"}) {
    if (first_bytes.starts_with(signature)) return ArchiveFormat::zip;
  }
  if (first_bytes.starts_with("7z\xBC\xAF\x27\x1C")) return ArchiveFormat::seven_zip;
  if (first_bytes.starts_with("!<arch>\n")) return ArchiveFormat::ar;
  if (has_text_cpio_header(first_bytes) || has_binary_cpio_header(first_bytes)) {
    return ArchiveFormat::cpio;
  }
  return std::nullopt;
}

std::optional<ArchiveFormat> find_archive_format(Intake& intake) {
  const auto is_line_on_pipe = [&] {
    const std::string_view bytes = intake.bytes();
    return intake.may_wait() && bytes.find('\n') < bytes.find('\0');
  };
  while (intake.bytes().size() < tar_block && !intake.ended() && !is_line_on_pipe()) {
    intake.fill(tar_block);
  }
  return archive_format_of(intake.bytes());
}

bool holds_archive(std::string_view first_bytes, std::string_view path) {
  if (archive_format_of(first_bytes)) return true;
  if (!is_compressed(first_bytes) && compression_by_name(path) == nullptr) return false;
  const Settings settings{.archives = true};
  BufferPool pool;
  MemoryStream stream(first_bytes);
  Decoding decoding(settings);
  Intake intake(stream, pool, gnu_window);
  intake.fill(gnu_window);
  try {
    decoding.decompress(intake, path);
  } catch (const Error&) {
    return true;  // Opening it will tell what is wrong.
  }
  return find_archive_format(intake).has_value();
}

}  // namespace bsgrep::input
