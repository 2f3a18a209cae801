// The common encodings, for which iconv would take several times as long as the search.

#include <algorithm>
#include <cstring>

#include "input/decode/charsets/decoder.hpp"
#include "input/decode/charsets/narrow_text.hpp"
#include "input/decode/charsets/shapes.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::input {
namespace {

using unicode::Char;

std::uint64_t word_at(std::string_view bytes, std::size_t at) {
  std::uint64_t word = 0;
  std::memcpy(&word, &bytes[at], sizeof word);
  return word;
}

/// Copies whole words of ASCII from `at` on, and gives their end.
std::size_t copy_ascii(std::string_view bytes, std::size_t at, Utf8Text& text) {
  std::size_t end = at;
  while (end + 8 <= bytes.size() && (word_at(bytes, end) & 0x8080808080808080) == 0) end += 8;
  if (end > at) text.append(bytes.substr(at, end - at));
  return end;
}

class Utf8Decoder final : public Decoder {
 public:
  std::size_t decode(std::string_view bytes, bool is_last, Utf8Text& text) override {
    std::size_t at = 0;
    while ((at = copy_ascii(bytes, at, text)) < bytes.size()) {
      const unicode::Decoded first = unicode::decode_first(bytes.substr(at));
      if (!unicode::is_stray_byte(first.value)) {
        text.append(first.value);
        at += first.length;
        continue;
      }
      const std::optional<std::size_t> size = utf8_family().invalid_size(bytes.substr(at), is_last);
      if (!size) break;
      text.append_fault(at);
      at += *size;
    }
    return at;
  }
};

template <std::endian order>
class Utf16Decoder final : public Decoder {
 public:
  std::size_t decode(std::string_view bytes, bool is_last, Utf8Text& text) override {
    std::size_t at = 0;
    while ((at = narrow_ascii(bytes, at, text)) + 2 <= bytes.size()) {
      Char c = unit_at(bytes, at);
      std::size_t size = 2;
      if (c >> 10 == high_surrogates) {
        if (at + 4 > bytes.size()) break;
        if (const Char low = unit_at(bytes, at + 2); low >> 10 == low_surrogates) {
          c = 0x10000 + ((c & 0x3FF) << 10 | (low & 0x3FF));
          size = 4;
        }
      }
      watch_.see(bytes[at]);
      watch_.see(bytes[at + 1]);
      if (c >> 10 == high_surrogates || c >> 10 == low_surrogates) {
        text.append_fault(at);
      } else {
        text.append(c);
      }
      at += size;
    }
    if (!is_last) return at;
    if (at < bytes.size()) {
      watch_.see(bytes[at]);
      text.append_fault(at);
    }
    watch_.see_end();
    return bytes.size();
  }

  [[nodiscard]] bool met_narrow_text() const override { return watch_.found(); }

 private:
  static constexpr Char high_surrogates = 0xD800 >> 10;
  static constexpr Char low_surrogates = 0xDC00 >> 10;
  static constexpr std::size_t low_byte = order == std::endian::little ? 0 : 1;

  static Char unit_at(std::string_view bytes, std::size_t at) {
    return (bytes[at + 1 - low_byte] & 0xFFU) << 8 | (bytes[at + low_byte] & 0xFFU);
  }

  /// Takes ASCII eight units at a time, and gives its end.
  std::size_t narrow_ascii(std::string_view bytes, std::size_t at, Utf8Text& text) {
    constexpr std::uint64_t beyond_ascii =
        order == std::endian::native ? 0xFF80FF80FF80FF80 : 0x80FF80FF80FF80FF;
    for (; at + 16 <= bytes.size(); at += 16) {
      if (((word_at(bytes, at) | word_at(bytes, at + 8)) & beyond_ascii) != 0) break;
      std::array<char, 8> letters;
      for (std::size_t i = 0; i < letters.size(); ++i) letters[i] = bytes[at + 2 * i + low_byte];
      text.append({letters.data(), letters.size()});
      watch_.see('\0');
    }
    return at;
  }

  NarrowTextWatch watch_;
};

class TableDecoder final : public Decoder {
 public:
  explicit TableDecoder(const ByteTable& table) : table_(table) {
    for (Char c = 0; c < 0x80; ++c) keeps_ascii_ = keeps_ascii_ && table[c] == c;
  }

  std::size_t decode(std::string_view bytes, bool /*is_last*/, Utf8Text& text) override {
    for (std::size_t at = 0; at < bytes.size();) {
      if (keeps_ascii_) at = copy_ascii(bytes, at, text);
      for (const std::size_t end = std::min(at + 8, bytes.size()); at < end; ++at) {
        const Char c = table_[bytes[at] & 0xFFU];
        if (c == replacement_character) {
          text.append_fault(at);
        } else {
          text.append(c);
        }
      }
    }
    return bytes.size();
  }

 private:
  ByteTable table_;
  bool keeps_ascii_ = true;
};

}  // namespace

std::unique_ptr<Decoder> utf8_decoder() { return std::make_unique<Utf8Decoder>(); }

std::unique_ptr<Decoder> utf16_decoder(std::endian order) {
  if (order == std::endian::big) return std::make_unique<Utf16Decoder<std::endian::big>>();
  return std::make_unique<Utf16Decoder<std::endian::little>>();
}

std::unique_ptr<Decoder> table_decoder(const ByteTable& table) {
  return std::make_unique<TableDecoder>(table);
}

}  // namespace bsgrep::input
