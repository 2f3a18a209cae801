#include "input/decode/converter.hpp"

#include <array>
#include <cerrno>
#include <utility>

#include "input/decode/charsets/charset.hpp"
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

constexpr std::size_t encoded_read_size = std::size_t{64} * 1024;

}  // namespace

const Mark* find_mark(Intake& intake, Standard standard) {
  for (const Mark& mark : marks) {
    if (standard == Standard::web && mark.encoding.starts_with("UTF-32")) continue;
    if (starts_with(intake, mark.bytes)) return &mark;
  }
  return nullptr;
}

bool is_known_encoding(const std::string& name, Standard standard) {
  try {
    return !name.empty() && Charset(name, standard).decoder() != nullptr;
  } catch (const Error&) {
    return false;
  }
}

Converter::Converter(Intake intake, std::string_view encoding, Standard standard)
    : intake_(std::move(intake)),
      encoding_(encoding),
      standard_(standard),
      decoder_(Charset(encoding, standard).decoder()),
      text_(std::make_unique_for_overwrite<Utf8Text>()) {}

Converter::~Converter() = default;

bool Converter::met_narrow_text() const { return decoder_->met_narrow_text(); }

std::size_t Converter::read(std::span<char> room) {
  std::span<char> left = room;
  while (true) {
    move_bytes(waiting_, left);
    if (left.empty() || finished_) break;
    if (decode_some()) continue;
    if (left.size() < room.size()) break;
    intake_.fill(encoded_read_size);
  }
  if (left.size() < room.size()) return room.size() - left.size();
  intake_.report_fault();
  if (!first_fault_ || standard_ == Standard::web) return 0;
  throw Error(EILSEQ, "invalid " + encoding_ + " at byte " + std::to_string(*first_fault_));
}

/// False if that needs more input.
bool Converter::decode_some() {
  const std::string_view bytes = intake_.bytes().substr(0, longest_decoder_input);
  finished_ = intake_.ended() && bytes.size() == intake_.bytes().size();
  text_->clear();
  const std::size_t used = decoder_->decode(bytes, finished_, *text_);
  if (text_->first_fault && !first_fault_) first_fault_ = intake_.offset() + *text_->first_fault;
  intake_.consume(used);
  waiting_ = text_->view();
  return used > 0 || !waiting_.empty() || finished_;
}

}  // namespace bsgrep::input
