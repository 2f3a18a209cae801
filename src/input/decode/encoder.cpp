#include "input/decode/encoder.hpp"

#include <array>
#include <cerrno>
#include <unordered_map>

#include "input/decode/charsets/charset.hpp"
#include "input/decode/charsets/iconv.hpp"
#include "input/error.hpp"
#include "unicode/encoding.hpp"

namespace bsgrep::input {

class Encoder::State {
 public:
  State(std::string_view name, const Charset& charset)
      : name_(name), iconv_(charset.iconv_name(), "UTF-8") {
    const std::optional<ByteTable> table = charset.byte_table();
    for (std::size_t byte = 0; table && byte < table->size(); ++byte) {
      bytes_.emplace((*table)[byte], static_cast<char>(byte));
    }
    bytes_.erase(replacement_character);
  }

  void append(std::string& out, std::string_view utf8) {
    while (!utf8.empty()) {
      if (bytes_.empty()) {
        convert_some(out, utf8);
        continue;
      }
      const unicode::Decoded first = unicode::decode_first(utf8);
      const auto byte = bytes_.find(first.value);
      if (byte == bytes_.end()) throw lacking();
      out += byte->second;
      utf8.remove_prefix(first.length);
    }
  }

  void finish(std::string& out) {
    std::span<char> room = scratch_;
    iconv_.flush(room);
    out.append(scratch_.data(), room.data());
  }

 private:
  void convert_some(std::string& out, std::string_view& utf8) {
    std::size_t size = std::min(utf8.size(), longest_decoder_input);
    while (!unicode::is_char_boundary(utf8, size)) --size;
    std::string_view part = utf8.substr(0, size);
    std::span<char> room = scratch_;
    if (iconv_.convert(part, room) != 0 || iconv_.has_approximated()) throw lacking();
    out.append(scratch_.data(), room.data());
    utf8.remove_prefix(size);
  }

  [[nodiscard]] Error lacking() const {
    return {EILSEQ, "the text has a character that cannot be written in " + name_};
  }

  std::string name_;
  Iconv iconv_;
  std::unordered_map<unicode::Char, char> bytes_;  ///< empty unless each character is one byte
  std::array<char, 16 * longest_decoder_input> scratch_;
};

Encoder::Encoder(const Form& form) {
  if (form.encoding.empty()) return;
  state_ = std::make_unique<State>(form.encoding, Charset(form.encoding, form.standard));
}

Encoder::~Encoder() = default;

void Encoder::append(std::string& out, std::string_view utf8) {
  if (state_) return state_->append(out, utf8);
  out += utf8;
}

void Encoder::finish(std::string& out) {
  if (state_) state_->finish(out);
}

}  // namespace bsgrep::input
