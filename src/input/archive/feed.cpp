#include "input/archive/feed.hpp"

#include <algorithm>

#include "input/settings.hpp"

namespace bsgrep::input {
namespace {

/// A reader looks ahead by less than this, so rest_after() can always go back far enough.
constexpr std::size_t kept_behind = 1024;

}  // namespace

bool Feed::allow_seeking(std::size_t memory) {
  if (file_ != nullptr) {
    size_ = file_->status().st_size - file_->start();
    return true;
  }
  while (!intake_.ended() && intake_.bytes().size() <= memory) intake_.fill(gnu_window);
  if (intake_.ended()) size_ = intake_.bytes().size();
  return intake_.ended();
}

std::string_view Feed::next() {
  const auto lent = [&] { return position_ - intake_.offset(); };
  if (lent() == intake_.bytes().size() && !intake_.ended()) {
    intake_.consume(lent() - std::min(lent(), kept_behind));
    intake_.fill(2 * gnu_window);
  }
  const std::string_view bytes = intake_.bytes().substr(lent());
  position_ += bytes.size();
  return bytes;
}

void Feed::seek(std::uint64_t position) {
  position_ = std::min(position, *size_);
  if (position_ - intake_.offset() <= intake_.bytes().size()) return;
  file_->seek(file_->start() + position_);
  intake_.restart(position_);
}

Intake* Feed::rest_after(std::uint64_t end) {
  intake_.consume(end - std::min(end, intake_.offset()));
  const bool has_more = intake_.skip_padding();
  position_ = intake_.offset();
  return has_more ? &intake_ : nullptr;
}

bool Feed::drain_through(std::string_view signature, std::uint64_t from) {
  if (size_) seek(from);
  bool found = false;
  do {
    found = found || intake_.bytes().find(signature) != std::string_view::npos;
    position_ = intake_.offset() + intake_.bytes().size();
  } while (!next().empty());
  return found;
}

std::optional<Error> Feed::fault() {
  try {
    if (position_ == intake_.offset() + intake_.bytes().size()) intake_.report_fault();
  } catch (const Error& error) {
    fault_ = error;
  }
  return fault_;
}

}  // namespace bsgrep::input
