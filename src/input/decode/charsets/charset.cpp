#include "input/decode/charsets/charset.hpp"

#include <strings.h>

#include <array>
#include <cerrno>

#include "input/decode/charsets/iconv.hpp"
#include "input/decode/charsets/web.hpp"
#include "input/error.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::input {

Charset::Charset(std::string_view name, Standard standard)
    : iconv_name_(name), standard_(standard) {
  if (standard != Standard::web) return;
  const WebEncoding* const encoding = find_web_encoding(name);
  if (encoding == nullptr) throw Error(EINVAL, "cannot convert from " + iconv_name_);
  iconv_name_ = encoding->iconv_name;
  amendments_ = encoding->amendments;
}

std::optional<ByteTable> Charset::byte_table() const {
  Iconv iconv("UTF-8", iconv_name_);
  ByteTable table;
  for (unicode::Char value = 0; value < table.size(); ++value) {
    const auto byte = static_cast<char>(value);
    std::string_view in(&byte, 1);
    std::array<char, 16> out;
    std::span<char> room = out;
    const int outcome = iconv.convert(in, room);
    // iconv holds a letter back to join it with an accent. The web leaves the two apart.
    if (standard_ == Standard::web) iconv.flush(room);
    const std::string_view text(out.data(), room.data());
    if (outcome == EILSEQ) {
      table[value] =
          standard_ == Standard::web ? web_filler(iconv_name_, value) : replacement_character;
    } else if (outcome == 0 && !text.empty() && unicode::decode_first(text).length == text.size()) {
      table[value] = unicode::decode_first(text).value;
    } else {
      return std::nullopt;
    }
  }
  for (const auto& [bytes, character] : amendments_) table[bytes[0] & 0xFFU] = character;
  return table;
}

std::unique_ptr<Decoder> Charset::decoder() const {
  if (is_called("UTF-8") || is_called("UTF8")) return utf8_decoder();
  if (is_called("UTF-16LE")) return utf16_decoder(std::endian::little);
  if (is_called("UTF-16BE")) return utf16_decoder(std::endian::big);
  if (const std::optional<ByteTable> table = byte_table()) return table_decoder(*table);
  return iconv_decoder(iconv_name_, amendments_);
}

bool Charset::is_called(const char* name) const {
  return ::strcasecmp(iconv_name_.c_str(), name) == 0;
}

}  // namespace bsgrep::input
