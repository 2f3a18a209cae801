#include "search/headings/heading_finder.hpp"

#include <algorithm>
#include <utility>

namespace bsgrep::search {
namespace {

/// Hardly any source file is larger, and a stream of any length then takes bounded memory.
constexpr std::size_t most_held_bytes = std::size_t{4} << 20;
/// A slow pipe gives a block for each line, and each block has a whole buffer.
constexpr std::size_t most_held_blocks = 16;

}  // namespace

const Heading* HeadingFinder::heading_of(const input::Block& block, std::uint64_t offset) {
  while (!held_.empty()) read_oldest();
  read_until(block, offset + 1);
  return heading_;
}

void HeadingFinder::pass(input::Block block, std::uint64_t next_number) {
  held_bytes_ += block.text.size();
  held_.push_back({std::move(block), next_number});
  while (held_bytes_ > most_held_bytes || held_.size() > most_held_blocks) read_oldest();
}

Outline& HeadingFinder::outline() {
  if (!outline_) outline_ = outline_for(name_);
  return *outline_;
}

void HeadingFinder::read_oldest() {
  const Held& held = held_.front();
  if (outline().can_start_afresh()) skip_to_fresh_start(held);
  read_until(held.block, held.block.offset + held.block.text.size());
  held_bytes_ -= held.block.text.size();
  held_.pop_front();
}

/// In a log, which is what a long input usually is, this skips all but the last line of the block.
void HeadingFinder::skip_to_fresh_start(const Held& held) {
  const std::string_view text = held.block.text;
  std::uint64_t number = held.next_number;
  for (std::size_t end = text.size(); end > 0 && held.block.offset + end > offset_;) {
    const std::size_t begin = format_.line_begin(text, end - 1);
    --number;
    if (outline().starts_afresh(text.substr(begin, format_.line_end(text, begin) - begin))) {
      offset_ = held.block.offset + begin;
      number_ = number;
      return;
    }
    end = begin;
  }
}

/// Reads the lines that begin before `end`.
void HeadingFinder::read_until(const input::Block& block, std::uint64_t end) {
  offset_ = std::max(offset_, block.offset);
  while (offset_ < end) {
    const std::string_view rest = block.text.substr(offset_ - block.offset);
    const std::size_t size = format_.line_end(rest, 0);
    const Outline::Line line{rest.substr(0, size + 1), offset_, number_++};
    heading_ = outline().read(line, rest.substr(0, size));
    offset_ += line.text.size();
  }
  block.verify();
}

}  // namespace bsgrep::search
