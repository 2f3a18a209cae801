#include "input/oddity.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <functional>
#include <numeric>

#include "input/archive/format.hpp"
#include "input/decode/compression.hpp"
#include "input/decode/decompressor.hpp"
#include "unicode/char_set.hpp"

namespace bsgrep::input {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t sample_size = 4096;

bool is_control(unsigned unit) {
  return unit < ' ' && (unit < '\t' || unit > '\r') && unit != 0x1B;
}

unsigned unit_of(std::string_view bytes, std::endian order) {
  const auto append = [](unsigned unit, unsigned char byte) { return unit << 8U | byte; };
  return order == std::endian::big ? std::accumulate(bytes.begin(), bytes.end(), 0U, append)
                                   : std::accumulate(bytes.rbegin(), bytes.rend(), 0U, append);
}

/// Text in units of `width` bytes has no controls, and is mostly ASCII or has spaces or line ends.
bool looks_like_wide_text(std::string_view sample, std::size_t width, std::endian order) {
  const std::endian swapped = order == std::endian::big ? std::endian::little : std::endian::big;
  const std::size_t units = sample.size() / width;
  std::size_t ascii = 0;
  std::size_t swapped_ascii = 0;
  bool has_spacing = false;
  for (std::size_t i = 0; i < units; ++i) {
    const std::string_view bytes = sample.substr(i * width, width);
    const unsigned unit = unit_of(bytes, order);
    if (is_control(unit) || unit > unicode::last_code_point) return false;
    has_spacing = has_spacing || unit == ' ' || unit == '\n';
    ascii += unit < 0x80 ? 1 : 0;
    swapped_ascii += unit_of(bytes, swapped) < 0x80 ? 1 : 0;
  }
  return ascii >= 2 && ascii > 4 * swapped_ascii && (has_spacing || 4 * ascii >= 3 * units);
}

bool has_lone_cr_endings(std::string_view text) {
  // One LF at the very end, as editors and shells add, does not make it a file of LF lines.
  if (text.ends_with('\n')) text.remove_suffix(text.ends_with("\r\n") ? 2 : 1);
  text = text.substr(0, sample_size + 1);
  // A CR at the end hides no line, and its LF may lie just beyond the sample.
  if (text.ends_with('\r')) text.remove_suffix(1);
  return text.find('\n') == std::string_view::npos && text.find('\r') != std::string_view::npos;
}

/// RAR, lzip, lzop, Microsoft's cabinet, pack, RPM, Snappy, SquashFS and xar.
constexpr std::array foreign_signatures{"Rar!\x1A\x07"sv,       "LZIP\1"sv,   "\x89LZO\0"sv,
                                        "MSCF\0\0\0\0"sv,       "\x1F\x1E"sv, "\xED\xAB\xEE\xDB"sv,
                                        "\xFF\x06\0\0sNaPpY"sv, "hsqs"sv,     "xar!\0"sv};

/// What is left of a mark of UTF-8 that lost a byte, and what other marks become when they are
/// read as Latin-1 or as UTF-8 and saved again.
constexpr std::array mangled_marks{"\xBB\xBF"sv, "ï»¿"sv,          "ÿþ"sv,
                                   "þÿ"sv,       "\uFFFD\uFFFD"sv, "\xEF\xBF\xBE"sv};

template <std::size_t size>
bool starts_with_any(std::string_view bytes, const std::array<std::string_view, size>& starts) {
  return std::any_of(starts.begin(), starts.end(),
                     [&](auto start) { return bytes.starts_with(start); });
}

bool has_partial_mark(std::string_view text) {
  const bool lost_its_end = (text.starts_with("\xEF\xBB") || text.starts_with("\xEF\xBF")) &&
                            text.size() > 2 && (text[2] & 0xC0) != 0x80;
  return lost_its_end || starts_with_any(text, mangled_marks);
}

bool has_inner_mark(std::string_view text) {
  return text.starts_with("\uFEFF") || text.find("\n\uFEFF") != std::string_view::npos;
}

/// Whether one changed byte would make a signature of it.
bool has_damaged_signature(std::string_view bytes) {
  const auto is_near = [&](const Compression& format) {
    // That of gzip is too short for this without the method and the usual flags after it.
    const bool is_gzip = format.name == "gzip";
    const std::string_view signature = is_gzip ? "\x1F\x8B\x08" : format.signature;
    if (signature.size() < 3 || bytes.size() <= signature.size()) return false;
    if (is_gzip && (bytes[3] & ~0x0C) != 0) return false;
    return std::inner_product(signature.begin(), signature.end(), bytes.begin(), 0, std::plus<>(),
                              std::not_fn(fits_signature)) == 1;
  };
  return std::any_of(compressions().begin(), compressions().end(), is_near);
}

std::optional<Oddity> find_packing(std::string_view bytes, std::string_view name) {
  if (archive_format_of(bytes)) return Oddity::archive;
  const Compression* const named = compression_by_name(name);
  if (!is_compressed(bytes)) {
    if (looks_like_text(bytes)) return std::nullopt;
    if (starts_with_any(bytes, foreign_signatures)) return Oddity::foreign_packing;
    if (named == nullptr && !has_damaged_signature(bytes)) return std::nullopt;
    if (named == nullptr || !named->signature.empty()) return Oddity::damaged_signature;
  }
  return holds_archive(bytes, name) ? Oddity::archive : Oddity::compressed;
}

}  // namespace

bool looks_like_text(std::string_view first_bytes) {
  const std::string_view sample = first_bytes.substr(0, sample_size);
  return std::none_of(sample.begin(), sample.end(), [](unsigned char c) { return is_control(c); });
}

bool always_matters(Oddity oddity) {
  return oddity != Oddity::partial_mark && oddity != Oddity::inner_mark &&
         oddity != Oddity::damaged_signature && oddity != Oddity::archive;
}

std::optional<Oddity> find_oddity(std::string_view first_block, std::string_view name) {
  const std::string_view sample = first_block.substr(0, sample_size);
  if (is_compressed(sample)) return find_packing(first_block, name);
  if (sample.find('\0') != std::string_view::npos) {
    if (looks_like_wide_text(sample, 2, std::endian::little)) return Oddity::unmarked_utf16le;
    if (looks_like_wide_text(sample, 2, std::endian::big)) return Oddity::unmarked_utf16be;
    if (looks_like_wide_text(sample, 4, std::endian::little)) return Oddity::unmarked_utf32le;
    if (looks_like_wide_text(sample, 4, std::endian::big)) return Oddity::unmarked_utf32be;
  } else if (has_lone_cr_endings(first_block)) {
    return Oddity::lone_cr;
  }
  if (has_partial_mark(sample)) return Oddity::partial_mark;
  if (has_inner_mark(sample)) return Oddity::inner_mark;
  return find_packing(first_block, name);
}

}  // namespace bsgrep::input
