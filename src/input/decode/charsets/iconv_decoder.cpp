#include <array>
#include <cerrno>

#include "input/decode/charsets/decoder.hpp"
#include "input/decode/charsets/iconv.hpp"
#include "input/decode/charsets/shapes.hpp"

namespace bsgrep::input {
namespace {

class IconvDecoder final : public Decoder {
 public:
  IconvDecoder(const std::string& encoding, std::span<const Amendment> amendments)
      : encoding_(encoding), iconv_("UTF-8", encoding), amendments_(amendments) {}

  std::size_t decode(std::string_view bytes, bool is_last, Utf8Text& text) override {
    std::size_t at = 0;
    while (at < bytes.size()) {
      const std::size_t begin = at;
      const int outcome = convert(bytes, at, text);
      if (at > begin) replaced_ = false;
      if (outcome == 0) break;
      if (outcome == EINVAL && !is_last) return at;
      if (const Amendment* const amendment = amendment_for(bytes.substr(at))) {
        text.append(amendment->character);
        at += amendment->bytes.size();
      } else if (!replaced_) {
        replace(bytes.substr(0, at), at - begin, text);
      } else if (const auto size = invalid_size(bytes.substr(at), is_last)) {
        at += *size;
        replaced_ = false;
      } else {
        return at;
      }
    }
    if (is_last) flush(text);
    return at;
  }

 private:
  int convert(std::string_view bytes, std::size_t& at, Utf8Text& text) {
    std::string_view rest = bytes.substr(at);
    std::span<char> room = text.room();
    const int outcome = iconv_.convert(rest, room);
    text.grow(text.room().size() - room.size());
    at = bytes.size() - rest.size();
    return outcome;
  }

  void flush(Utf8Text& text) {
    std::span<char> room = text.room();
    iconv_.flush(room);
    text.grow(text.room().size() - room.size());
  }

  [[nodiscard]] const Amendment* amendment_for(std::string_view bytes) const {
    for (const Amendment& amendment : amendments_) {
      if (bytes.starts_with(amendment.bytes)) return &amendment;
    }
    return nullptr;
  }

  /// Nothing is skipped before iconv has failed a second time in the same place: it may have
  /// stepped over the fault itself.
  void replace(std::string_view before, std::size_t just_converted, Utf8Text& text) {
    if (family_ == nullptr) family_ = &family_of(encoding_);
    // This lets out a letter that waited for its accent, and ends a broken run of UTF-7.
    if (family_->shapes[0].empty()) flush(text);
    const std::size_t overrun = family_->overrun.size();
    replaced_ = overrun == 0 || just_converted < overrun || !before.ends_with(family_->overrun);
    text.append_fault(before.size() - (replaced_ ? 0 : overrun));
  }

  std::optional<std::size_t> invalid_size(std::string_view bytes, bool is_last) {
    if (family_->kind == Family::Kind::shifting && bytes[0] != '\x1B' && !is_shifted_out()) {
      return 1;
    }
    return family_->invalid_size(bytes, is_last);
  }

  /// Whether characters have two bytes just now. This one starts a pair in every such encoding.
  bool is_shifted_out() {
    std::string_view byte = "E";
    std::array<char, 16> waste;
    std::span<char> room = waste;
    return iconv_.convert(byte, room) == EINVAL;
  }

  std::string encoding_;
  Iconv iconv_;
  std::span<const Amendment> amendments_;
  const Family* family_ = nullptr;  ///< looked up at the first fault
  bool replaced_ = false;           ///< the fault that iconv stands at has its replacement
};

}  // namespace

std::unique_ptr<Decoder> iconv_decoder(const std::string& encoding,
                                       std::span<const Amendment> amendments) {
  return std::make_unique<IconvDecoder>(encoding, amendments);
}

}  // namespace bsgrep::input
