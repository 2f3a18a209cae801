#include "output/status_line.hpp"

#include <unistd.h>

#include <string>

namespace bsgrep::output {
namespace {

constexpr std::string_view erase_line = "\r\33[K";

/// A status is not worth a complaint.
bool try_to_write(int descriptor, std::string_view text) {
  return write(descriptor, text.data(), text.size()) > 0;
}

}  // namespace

StatusLine::~StatusLine() { erase(); }

void StatusLine::show(std::string_view text) {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  if (!lock || !at_line_start_) return;
  shown_ |= try_to_write(descriptor_, std::string(erase_line).append(text));
}

std::unique_lock<std::mutex> StatusLine::give_way(char last_byte) {
  std::unique_lock lock(mutex_);
  erase();
  at_line_start_ = last_byte == '\n';
  return lock;
}

void StatusLine::erase() {
  if (shown_) try_to_write(descriptor_, erase_line);
  shown_ = false;
}

}  // namespace bsgrep::output
