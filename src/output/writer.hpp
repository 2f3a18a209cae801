#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string_view>
#include <system_error>
#include <utility>

namespace bsgrep::output {

class StatusLine;

/// The code is an errno value: EPIPE for a closed pipe, if SIGPIPE is ignored.
class WriteError : public std::system_error {
 public:
  explicit WriteError(int code) : std::system_error(code, std::generic_category(), "write error") {}
};

/// Buffered output to a descriptor. Any write may throw WriteError. Only flush() is sure to write.
class Writer {
 public:
  /// Give a status line if it is on the same terminal.
  explicit Writer(int descriptor, StatusLine* status_line = nullptr);

  void write(std::string_view text) {
    if (text.size() > room() || text.size() >= long_text) return write_long(text);
    char* const to = std::exchange(next_, next_ + text.size());
    // Most pieces are so short that a call of memcpy would cost more than the copy.
    if (text.size() > 32) {
      std::memcpy(to, text.data(), text.size());
    } else if (text.size() >= 16) {
      copy_both_ends<16>(text, to);
    } else if (text.size() >= 8) {
      copy_both_ends<8>(text, to);
    } else if (text.size() >= 4) {
      copy_both_ends<4>(text, to);
    } else if (!text.empty()) {
      to[text.size() / 2] = text[text.size() / 2];
      copy_both_ends<1>(text, to);
    }
  }

  void write(char byte) {
    if (room() == 0) flush();
    *next_++ = byte;
  }

  /// Text of which a terminal shows only `visible` bytes, the rest being escape sequences.
  void write_escape(std::string_view text, std::size_t visible = 0) {
    write(text);
    escapes_ += text.size() - visible;
  }

  /// In decimal, padded with spaces on the left to `width`.
  void write_number(std::uint64_t number, std::size_t width = 0);

  void flush();

  /// All the bytes that it was given.
  [[nodiscard]] std::uint64_t total() const { return sent_ + (capacity - room()); }
  /// Those that were not escape sequences.
  [[nodiscard]] std::uint64_t total_visible() const { return total() - escapes_; }

 private:
  static constexpr std::size_t capacity = std::size_t{128} << 10;
  /// Text of this size is not worth copying to save a system call.
  static constexpr std::size_t long_text = std::size_t{64} << 10;

  struct Release {
    void operator()(char* bytes) const { ::operator delete(bytes); }
  };

  template <std::size_t size>
  static void copy_both_ends(std::string_view text, char* to) {
    std::memcpy(to, text.data(), size);
    std::memcpy(to + text.size() - size, text.data() + text.size() - size, size);
  }

  [[nodiscard]] std::size_t room() const { return capacity - (next_ - buffer_.get()); }
  void write_long(std::string_view text);
  void send_buffer_and(std::string_view text);

  int descriptor_;
  StatusLine* status_line_;
  std::unique_ptr<char, Release> buffer_;
  char* next_;
  std::uint64_t sent_ = 0;
  std::uint64_t escapes_ = 0;
};

/// Whether all that is written to the descriptor is lost, so that no result need be printed.
bool is_null_device(int descriptor);

}  // namespace bsgrep::output
