#include "search/lines/binary_windows.hpp"

#include <algorithm>

namespace bsgrep::search {
namespace {

/// ripgrep's first read is of the bytes that a byte-order mark could take.
constexpr std::size_t ripgrep_first_read = 3;

match::Span gnu_window_at(const input::Block& block, std::size_t offset) {
  const std::uint64_t start = (block.offset + offset) / input::gnu_window * input::gnu_window;
  return {std::max(start, block.offset) - block.offset, start + input::gnu_window - block.offset};
}

/// Each buffer starts with the unfinished line of the last, and grows until it holds a whole one.
match::Span ripgrep_buffer_at(const input::Block& block, std::size_t offset,
                              match::LineFormat format) {
  std::size_t begin = 0;
  std::size_t end = block.offset == 0 ? ripgrep_first_read : ripgrep_buffer;
  while (end <= offset) {
    const std::size_t line = format.line_begin(block.text, end, begin);
    end = line > begin || end - begin < ripgrep_buffer ? line + ripgrep_buffer : 2 * end - begin;
    begin = line;
  }
  return {begin, end};
}

}  // namespace

match::Span window_at(const input::Block& block, std::size_t offset, BinaryDetection detection,
                      match::LineFormat format) {
  return detection == BinaryDetection::by_window ? gnu_window_at(block, offset)
                                                 : ripgrep_buffer_at(block, offset, format);
}

}  // namespace bsgrep::search
