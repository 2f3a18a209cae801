#include "input/decode/charsets/iconv.hpp"

#include <array>
#include <cerrno>
#include <cstdint>

#include "input/error.hpp"

namespace bsgrep::input {

Iconv::Iconv(const std::string& to, const std::string& from)
    : handle_(::iconv_open(to.c_str(), from.c_str())) {
  if (reinterpret_cast<std::intptr_t>(handle_) != -1) return;
  const int cause = errno;
  throw Error(cause, from == "UTF-8" ? "cannot convert to " + to : "cannot convert from " + from);
}

int Iconv::convert(std::string_view& text, std::span<char>& room) {
  if (text.empty()) return 0;
  char* next = const_cast<char*>(text.data());  // iconv only reads it
  std::size_t left = text.size();
  const int outcome = call(&next, &left, room);
  text = {next, left};
  return outcome;
}

std::optional<std::string> Iconv::sample(std::string_view bytes) {
  std::array<char, 64> text;
  std::span<char> room = text;
  const int outcome = convert(bytes, room);
  flush(room);
  if (outcome != 0) return std::nullopt;
  return std::string(text.data(), room.data());
}

int Iconv::call(char** text, std::size_t* text_left, std::span<char>& room) {
  char* next = room.data();
  std::size_t left = room.size();
  const std::size_t approximations = ::iconv(handle_, text, text_left, &next, &left);
  room = {next, left};
  if (approximations == SIZE_MAX) return errno;
  has_approximated_ |= approximations > 0;
  return 0;
}

}  // namespace bsgrep::input
