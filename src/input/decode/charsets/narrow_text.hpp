#pragma once

#include <cstddef>

namespace bsgrep::input {

/// Watches the bytes of UTF-16 for 8-bit text, such as a script has appended to it. That is valid
/// UTF-16 too, and passes for Chinese. But real text seldom has many bytes of printable ASCII in a
/// row, and hardly ever ones that form words or end as a line does.
class NarrowTextWatch {
 public:
  void see(char byte) {
    if (byte >= ' ' && byte <= '~') {
      ++run_;
      letters_ += (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z' ? 1 : 0;
      has_space_ |= byte == ' ';
      found_ |= run_ >= long_run && has_space_ && 2 * letters_ >= run_;
    } else if ((byte == '\r' || byte == '\n') && run_ >= short_run) {
      found_ |= byte == '\n' && last_ == '\r';
      has_space_ = true;
    } else {
      run_ = letters_ = 0;
      has_space_ = false;
    }
    last_ = byte;
  }

  void see_end() { found_ |= run_ >= (last_ == '\n' ? short_run : long_run / 3); }

  [[nodiscard]] bool found() const { return found_; }

 private:
  /// In Chinese, a quarter of the characters have two such bytes.
  static constexpr std::size_t short_run = 3;
  static constexpr std::size_t long_run = 24;

  std::size_t run_ = 0;
  std::size_t letters_ = 0;
  bool has_space_ = false;
  char last_ = 0;
  bool found_ = false;
};

}  // namespace bsgrep::input
