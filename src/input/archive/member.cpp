#include "input/archive/member.hpp"

#include "input/archive/reader.hpp"

namespace bsgrep::input {

std::size_t Member::read(std::span<char> room) {
  if (waiting_.empty() && head_->fault) throw Error(*head_->fault);
  if (waiting_.empty() && !head_->is_all) waiting_ = rest_.read();
  return move_bytes(waiting_, room);
}

bool Member::may_wait() const { return !head_->is_all && rest_.may_wait(); }

void extend(Head& head, std::size_t size, ArchiveReader& reader) {
  try {
    while (!head.is_all && head.bytes.size() <= size) {
      const std::string_view more = reader.read();
      head.bytes += more;
      head.is_all = more.empty();
    }
  } catch (const Error& error) {
    head.is_all = true;
    head.fault = error;
  }
}

}  // namespace bsgrep::input
