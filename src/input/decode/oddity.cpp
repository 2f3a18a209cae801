#include "input/decode/oddity.hpp"

#include <bit>
#include <cstddef>
#include <numeric>

#include "input/decode/decompressor.hpp"
#include "unicode/char_set.hpp"

namespace bsgrep::input {
namespace {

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

}  // namespace

std::optional<Oddity> find_oddity(std::string_view first_block) {
  if (is_compressed(first_block)) return Oddity::compressed;
  const std::string_view sample = first_block.substr(0, sample_size);
  if (sample.find('\0') != std::string_view::npos) {
    if (looks_like_wide_text(sample, 2, std::endian::little)) return Oddity::unmarked_utf16le;
    if (looks_like_wide_text(sample, 2, std::endian::big)) return Oddity::unmarked_utf16be;
    if (looks_like_wide_text(sample, 4, std::endian::little)) return Oddity::unmarked_utf32le;
    if (looks_like_wide_text(sample, 4, std::endian::big)) return Oddity::unmarked_utf32be;
  } else if (has_lone_cr_endings(first_block)) {
    return Oddity::lone_cr;
  }
  return std::nullopt;
}

}  // namespace bsgrep::input
