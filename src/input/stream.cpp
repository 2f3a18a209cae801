#include "input/stream.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "input/error.hpp"
#include "input/settings.hpp"
#include "simd/prefetch.hpp"

namespace bsgrep::input {

using simd::cache_line;

void Intake::fill(std::size_t wanted) {
  if (ended_) return;
  // A socket or a device may give whole packets, and drop or refuse what does not fit.
  wanted = std::max(wanted, may_wait() ? gnu_window : Stream::least_room);
  try {
    make_room(wanted);
    const std::size_t size = stream_->read({buffer_.data() + end_, wanted});
    end_ += size;
    ended_ = size == 0;
  } catch (const Error&) {
    fault_ = std::current_exception();
    ended_ = true;
  }
}

bool Intake::fill_to(std::size_t size) {
  while (bytes().size() < size && !ended_) fill(size - bytes().size());
  return bytes().size() >= size;
}

bool Intake::skip_padding() {
  while (true) {
    consume(std::min(bytes().find_first_not_of('\0'), bytes().size()));
    if (!bytes().empty() || ended_) return !bytes().empty();
    fill(gnu_window);
  }
}

void Intake::make_room(std::size_t size) {
  if (buffer_.data() == nullptr) buffer_ = pool_->take(usual_size_);
  if (end_ + size <= buffer_.capacity()) return;
  if (begin_ > 0) {
    std::memmove(buffer_.data(), buffer_.data() + begin_, end_ - begin_);
    end_ -= std::exchange(begin_, 0);
  }
  buffer_.reserve(end_ + size);
}

Block Intake::split(std::size_t size) {
  const std::string_view rest = bytes().substr(size);
  Buffer next = rest.empty() ? Buffer() : pool_->take(usual_size_ + rest.size() + cache_line);
  Block block{.text = bytes().substr(0, size),
              .offset = offset_,
              .buffer = std::exchange(buffer_, std::move(next))};
  // The rest ends on a cache line, since the kernel copies fastest to an aligned address.
  begin_ = (cache_line - rest.size() % cache_line) % cache_line;
  end_ = begin_ + rest.size();
  offset_ += size;
  std::copy(rest.begin(), rest.end(), buffer_.data() + begin_);
  return block;
}

void Intake::restart(std::uint64_t offset) {
  buffer_ = Buffer();
  begin_ = end_ = 0;
  offset_ = offset;
  ended_ = false;
}

void Intake::report_fault() {
  if (fault_) std::rethrow_exception(std::exchange(fault_, nullptr));
}

bool has_signature(std::string_view bytes, std::string_view signature) {
  return bytes.size() >= signature.size() &&
         std::equal(signature.begin(), signature.end(), bytes.begin(), fits_signature);
}

bool starts_with(Intake& intake, std::string_view signature) {
  for (std::size_t i = 0; i < signature.size(); ++i) {
    if (!intake.fill_to(i + 1) || !fits_signature(signature[i], intake.bytes()[i])) return false;
  }
  return true;
}

}  // namespace bsgrep::input
