#include "input/decode/converter.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <optional>
#include <utility>

#include "input/error.hpp"

namespace bsgrep::input {
namespace {

using namespace std::string_view_literals;

// UTF-32LE comes before UTF-16LE, whose mark begins its own.
constexpr std::array marks{
    Mark{"\xEF\xBB\xBF", ""},     Mark{"\xFF\xFE\0\0"sv, "UTF-32LE"},
    Mark{"\xFF\xFE", "UTF-16LE"}, Mark{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Mark{"\xFE\xFF", "UTF-16BE"},
};

constexpr std::string_view replacement_character = "\xEF\xBF\xBD";
constexpr std::size_t read_size = std::size_t{64} * 1024;

class Iconv {
 public:
  Iconv(const std::string& to, const std::string& from)
      : handle_(::iconv_open(to.c_str(), from.c_str())) {}
  Iconv(const Iconv&) = delete;
  Iconv& operator=(const Iconv&) = delete;
  ~Iconv() {
    if (is_open()) ::iconv_close(handle_);
  }

  [[nodiscard]] bool is_open() const { return reinterpret_cast<std::intptr_t>(handle_) != -1; }

  /// Advances both as far as it can, and returns 0 or the errno value that stopped it.
  int convert(std::string_view& text, std::span<char>& room) {
    char* next = const_cast<char*>(text.data());  // iconv only reads it
    std::size_t left = text.size();
    const int outcome = call(&next, &left, room);
    text = {next, left};
    return outcome;
  }

  /// Writes a character that was held back in case an accent followed.
  void flush(std::span<char>& room) { call(nullptr, nullptr, room); }

 private:
  int call(char** text, std::size_t* text_left, std::span<char>& room) {
    char* next = room.data();
    std::size_t left = room.size();
    const bool stopped = ::iconv(handle_, text, text_left, &next, &left) == SIZE_MAX;
    room = {next, left};
    return stopped ? errno : 0;
  }

  iconv_t handle_;
};

/// How far to step over an invalid sequence and stay aligned: the size of a plain letter.
std::size_t code_unit_size(const std::string& encoding) {
  Iconv encoder(encoding, "UTF-8");
  if (!encoder.is_open()) return 1;
  const auto size_of_letter = [&encoder] {
    std::array<char, Stream::least_room> bytes{};
    std::span<char> room = bytes;
    std::string_view letter = "a";
    encoder.convert(letter, room);
    return bytes.size() - room.size();
  };
  size_of_letter();  // the first may bring a mark
  return std::max<std::size_t>(size_of_letter(), 1);
}

class Converter final : public Stream {
 public:
  Converter(Intake intake, const std::string& encoding)
      : intake_(std::move(intake)), encoding_(encoding), iconv_("UTF-8", encoding) {
    if (!iconv_.is_open()) throw Error(errno, "cannot convert from " + encoding);
  }

  std::size_t read(std::span<char> room) override {
    std::span<char> left = room;
    while (left.size() == room.size()) {
      if (intake_.bytes().empty() && intake_.ended()) return finish(room);
      if (intake_.bytes().empty()) {
        intake_.fill(read_size);
      } else {
        convert_some(left);
      }
    }
    return room.size() - left.size();
  }

  [[nodiscard]] bool may_wait() const override { return intake_.may_wait(); }

 private:
  void convert_some(std::span<char>& room) {
    const std::size_t room_before = room.size();
    std::string_view text = intake_.bytes();
    const int outcome = iconv_.convert(text, room);
    intake_.consume(intake_.bytes().size() - text.size());
    if (outcome == 0 || room.size() < room_before) return;
    if (outcome != EINVAL) {
      if (!first_fault_) unit_size_ = code_unit_size(encoding_);
      replace(std::min(unit_size_, text.size()), room);
    } else if (intake_.ended()) {
      replace(text.size(), room);
    } else {
      intake_.fill(read_size);  // the rest of a character
    }
  }

  void replace(std::size_t size, std::span<char>& room) {
    if (!first_fault_) first_fault_ = intake_.offset();
    intake_.consume(size);
    room = room.subspan(replacement_character.copy(room.data(), room.size()));
  }

  std::size_t finish(std::span<char> room) {
    std::span<char> left = room;
    iconv_.flush(left);
    if (left.size() < room.size()) return room.size() - left.size();
    intake_.report_fault();
    if (!first_fault_) return 0;
    throw Error(EILSEQ, "invalid " + encoding_ + " at byte " + std::to_string(*first_fault_));
  }

  Intake intake_;
  std::string encoding_;
  Iconv iconv_;
  std::size_t unit_size_ = 1;
  std::optional<std::uint64_t> first_fault_;
};

}  // namespace

const Mark* find_mark(Intake& intake) {
  for (const Mark& mark : marks) {
    if (starts_with(intake, mark.bytes)) return &mark;
  }
  return nullptr;
}

std::unique_ptr<Stream> converted(Intake intake, const std::string& encoding) {
  return std::make_unique<Converter>(std::move(intake), encoding);
}

bool is_known_encoding(const std::string& name, Standard /*standard*/) {
  return !name.empty() && Iconv("UTF-8", name).is_open();
}

}  // namespace bsgrep::input
