// The .Z files of compress(1): Lempel-Ziv-Welch, with codes that widen from 9 bits as the table
// fills. They are written in groups of eight, and a change of width drops the rest of a group.

#include <optional>
#include <vector>

#include "input/decode/codecs/codec.hpp"
#include "input/stream.hpp"

namespace bsgrep::input {
namespace {

class Lzw final : public Codec {
 public:
  bool step(Flow& flow) override {
    if (table_.empty() && !read_header(flow)) return false;
    while (true) {
      move_bytes(waiting_, flow.room);
      if (!waiting_.empty()) return false;
      if (damaged_) throw corrupt("compress");
      if (flow.packed.empty()) return flow.is_last && !cut_short_;
      if (flow.packed.size() < width_ && !flow.is_last) return false;
      const std::string_view group = flow.packed.substr(0, width_);
      flow.advance(group.size(), 0);
      text_.clear();
      decode(group);
      waiting_ = text_;
    }
  }

 private:
  static constexpr unsigned least_width = 9;
  static constexpr unsigned clear_code = 256;

  /// An earlier phrase and one more byte.
  struct Phrase {
    std::uint16_t prefix;
    std::uint16_t prefix_size;
    char last;
  };

  bool read_header(Flow& flow) {
    constexpr std::size_t header_size = 3;
    if (flow.packed.size() < header_size) return false;
    most_width_ = flow.packed[2] & 0x1FU;
    may_clear_ = (flow.packed[2] & 0x80U) != 0;
    if (most_width_ < least_width || most_width_ > 16) throw corrupt("compress");
    flow.advance(header_size, 0);
    for (unsigned byte = 0; byte < clear_code; ++byte) {
      table_.push_back({0, 0, static_cast<char>(byte)});
    }
    clear();
    return true;
  }

  void clear() {
    table_.resize(clear_code + (may_clear_ ? 1 : 0));
    width_ = least_width;
    previous_.reset();
  }

  void decode(std::string_view group) {
    const std::size_t bits = 8 * group.size();
    // Only the last byte is padded, so a whole spare one is part of a lost code.
    cut_short_ = bits % width_ >= 8;
    for (std::size_t bit = 0; bit + width_ <= bits && !damaged_; bit += width_) {
      const auto code = static_cast<std::uint16_t>(
          little_endian(group.substr(bit / 8, 3)) >> bit % 8 & ((1U << width_) - 1));
      if (may_clear_ && code == clear_code) return clear();
      take(code);
      if (width_ < most_width_ && table_.size() >> width_ != 0) {
        ++width_;
        return;
      }
    }
  }

  /// A new phrase ends with the first byte of this one, which may be that very phrase.
  void take(std::uint16_t code) {
    const bool grows = previous_ && table_.size() >> most_width_ == 0;
    if (grows) {
      const auto size = static_cast<std::uint16_t>(table_[*previous_].prefix_size + 1);
      table_.push_back({*previous_, size, first_});
    }
    damaged_ = code >= table_.size();
    if (damaged_) return;
    const std::size_t begin = text_.size();
    text_.resize(begin + table_[code].prefix_size + 1);
    std::uint16_t part = code;
    for (std::size_t at = text_.size(); at-- > begin; part = table_[part].prefix) {
      text_[at] = table_[part].last;
    }
    first_ = text_[begin];
    if (grows) table_.back().last = first_;
    previous_ = code;
  }

  std::vector<Phrase> table_;
  unsigned width_ = least_width;
  unsigned most_width_ = least_width;
  bool may_clear_ = false;
  std::optional<std::uint16_t> previous_;
  char first_ = 0;  ///< of the previous phrase
  std::string text_;
  std::string_view waiting_;
  bool damaged_ = false;
  bool cut_short_ = false;
};

}  // namespace

std::unique_ptr<Codec> compress_codec(std::size_t /*helpers*/) { return std::make_unique<Lzw>(); }

}  // namespace bsgrep::input
