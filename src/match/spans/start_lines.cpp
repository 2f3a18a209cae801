#include "match/spans/start_lines.hpp"

#include <algorithm>

namespace bsgrep::match {

StartLines::StartLines(LineFinder& finder, LineFormat lines, const Lead& lead)
    : finder_(finder), lines_(lines), lead_bytes_(lead.bytes), lead_breaks_(lead.most_breaks) {}

void StartLines::start(std::string_view block) {
  block_ = block;
  slice_ = {};
  ends_.clear();
  next_end_ = 0;
  stretch_.reset();
}

std::optional<Span> StartLines::next(std::size_t from) {
  if (stretch_ && from <= stretch_->end && from >= stretch_->begin) {
    return Span{from, stretch_->end};
  }
  if (stretch_ && from < stretch_->begin) start(block_);
  const std::optional<std::size_t> end = next_line_end(from);
  if (!end) return std::nullopt;
  const std::size_t line = lines_.line_begin(block_, *end, from);
  std::size_t begin = lead_breaks_ ? line : from;
  for (std::size_t left = lead_breaks_.value_or(0); left > 0 && begin > from; --left) {
    begin = lines_.line_begin(block_, begin - 1, from);
  }
  stretch_ = {from, *end};
  return Span{lead_bytes_.begin(block_, line, begin), *end};
}

std::optional<std::size_t> StartLines::next_line_end(std::size_t from) {
  // Small enough to be still in the cache when the matches in it are tried.
  constexpr std::size_t slice_size = 256 << 10;
  while (true) {
    while (next_end_ < ends_.size() && slice_.begin + ends_[next_end_] < from) ++next_end_;
    if (next_end_ < ends_.size()) return slice_.begin + ends_[next_end_];
    const std::size_t begin = lines_.line_begin(block_, from, slice_.end);
    if (begin >= block_.size()) return std::nullopt;
    const std::string_view slice = lines_.first_lines(block_.substr(begin), slice_size);
    slice_ = {begin, begin + slice.size()};
    ends_.clear();
    next_end_ = 0;
    finder_.find_lines(slice, ends_);
  }
}

}  // namespace bsgrep::match
