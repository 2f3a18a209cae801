#include "match/words/folding.hpp"

#include <cstring>
#include <string>

namespace bsgrep::match {

Folding::Folding(const unicode::Locale& locale)
    : locale_(locale),
      encoding_(locale.encoding()),
      beginnings_(simd::byte_range(encoding_ == unicode::Encoding::utf8 ? 0xC0 : 0x80, 0xFF)) {
  const unicode::Char tabled = encoding_ == unicode::Encoding::utf8 ? 0x800 : 0x100;
  for (unicode::Char c = 0; c < tabled; ++c) table_.push_back(folded(c));
  for (unicode::Char c = 0; c < 0x80; ++c) {
    if (locale.fold(c) != (c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c)) plain_on_ascii_ = false;
  }
}

Folding::Folded Folding::folded(unicode::Char c) const {
  std::string bytes;
  unicode::append_encoded(bytes, locale_.fold(c), encoding_);
  Folded result{};
  result.length = static_cast<std::uint32_t>(bytes.copy(result.bytes.data(), result.bytes.size()));
  return result;
}

std::size_t Folding::fold(std::string_view text, char* out, Shifts* shifts) const {
  std::size_t written = 0;
  for (std::size_t read = 0; read < text.size();) {
    const auto [c, length] =
        unicode::decode_first({text.data() + read, text.size() - read}, encoding_);
    const Folded result = c < table_.size() ? table_[c] : folded(c);
    std::memcpy(out + written, result.bytes.data(), result.bytes.size());
    read += length;
    written += result.length;
    if (result.length != length && shifts != nullptr) shifts->add({written, read});
  }
  return written;
}

}  // namespace bsgrep::match
