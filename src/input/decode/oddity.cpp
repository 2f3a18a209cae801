#include "input/decode/oddity.hpp"

#include <cstddef>

#include "input/decode/decompressor.hpp"

namespace bsgrep::input {
namespace {

constexpr std::size_t sample_size = 4096;

bool is_control(unsigned unit) {
  return unit < ' ' && (unit < '\t' || unit > '\r') && unit != 0x1B;
}

/// UTF-16 text has no controls among its units, and is mostly ASCII or has spaces or line ends.
/// `high` is the place of the high byte in a unit.
bool looks_like_utf16(std::string_view sample, std::size_t high) {
  const std::size_t units = sample.size() / 2;
  std::size_t ascii = 0;
  std::size_t swapped_ascii = 0;
  bool has_spacing = false;
  for (std::size_t i = 0; i < units; ++i) {
    const unsigned unit = static_cast<unsigned char>(sample[2 * i + high]) * 256U +
                          static_cast<unsigned char>(sample[2 * i + 1 - high]);
    if (is_control(unit)) return false;
    has_spacing = has_spacing || unit == ' ' || unit == '\n';
    ascii += unit < 0x80 ? 1 : 0;
    swapped_ascii += (unit & 0x80FFU) == 0 ? 1 : 0;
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
    if (looks_like_utf16(sample, 1)) return Oddity::unmarked_utf16le;
    if (looks_like_utf16(sample, 0)) return Oddity::unmarked_utf16be;
  } else if (has_lone_cr_endings(first_block)) {
    return Oddity::lone_cr;
  }
  return std::nullopt;
}

}  // namespace bsgrep::input
