#pragma once

#include <iconv.h>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace bsgrep::input {

/// One conversion by the C library.
class Iconv {
 public:
  /// Throws Error if it does not know one of them.
  Iconv(const std::string& to, const std::string& from);
  Iconv(const Iconv&) = delete;
  Iconv& operator=(const Iconv&) = delete;
  ~Iconv() { ::iconv_close(handle_); }

  /// Advances both as far as it can, and returns 0 or the errno value that stopped it.
  int convert(std::string_view& text, std::span<char>& room);

  /// Writes what was held back in case an accent followed, and returns to the initial state.
  void flush(std::span<char>& room) { call(nullptr, nullptr, room); }

  /// Whether it has put a similar character in the place of one that it could not convert.
  [[nodiscard]] bool has_approximated() const { return has_approximated_; }

  /// What a few bytes give by themselves, or nothing if they are invalid or incomplete.
  std::optional<std::string> sample(std::string_view bytes);

 private:
  int call(char** text, std::size_t* text_left, std::span<char>& room);

  iconv_t handle_;
  bool has_approximated_ = false;
};

}  // namespace bsgrep::input
